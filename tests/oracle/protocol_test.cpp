#include "oracle/port/protocol.hpp"

#include <gtest/gtest.h>

#include "oracle/port/last_words.hpp"
#include "oracle/port/translation.hpp"
#include "oracle/text.hpp"

namespace timsort::oracle {
namespace {

constexpr sort_limits limits{100, 2};

reply_reader awaiting_a_reply() {
  reply_reader reader;
  reader.expect_reply(3, limits);
  return reader;
}

TEST(Protocol, WritesARequestOnOneLine) {
  sort_case input = case_of({5, nan_key, -2});
  input.range = {1, 3};
  input.comparator.throw_at = 3;
  EXPECT_EQ(write_request(input, limits), "sort 3 1 3 100 2 -1 0 1 ..! 5 NaN -2\n");
}

TEST(Protocol, SendsRanksForKeysThatADoubleWouldRound) {
  const key large = key{1} << 60;
  EXPECT_EQ(write_request(case_of({large + 1, large, -large, large}), limits),
            "sort 4 0 4 100 2 -1 0 1 . 2 1 0 1\n");
}

TEST(Protocol, IgnoresFeaturesThatItDoesNotKnow) {
  reply_reader reader;
  reader.read("@timsort hello 1 teleports ranges\r\n");
  EXPECT_EQ(reader.greeting(), (port_features{false, true}));
}

TEST(Protocol, SeparatesAReplyFromChatterHoweverItIsCut) {
  const std::string text =
      "one\n@timsort begin\ntwo @tim@timsort alive\n@timsort order 2 -1 99999999999\n"
      "@timsort nested\n@timsort calls 7 1 0 2 1\n@timsort end error no  luck\n";
  for (std::size_t piece = 1; piece <= text.size(); piece++) {
    reply_reader reader = awaiting_a_reply();
    std::string chatter;
    for (std::size_t at = 0; at < text.size(); at += piece)
      chatter += reader.read(text.substr(at, piece));
    ASSERT_TRUE(reader.complete());
    const outcome result = reader.take_outcome();
    EXPECT_EQ(chatter, "one\ntwo @tim");
    EXPECT_EQ(result.order, (std::vector<place>{2, not_an_element, not_an_element}));
    EXPECT_EQ(result.count, 7U);
    EXPECT_EQ(result.calls, (std::vector<call>{{1, 0}, {2, 1}}));
    EXPECT_EQ(result.how, ending::threw);
    EXPECT_EQ(result.message, "no  luck");
  }
}

TEST(Protocol, ASortInSeveralThreadsHasNoLog) {
  reply_reader reader = awaiting_a_reply();
  reader.read("@timsort begin\n@timsort order 0 1 2\n@timsort nested\n@timsort calls 7 threads\n");
  reader.read("@timsort end ok\n");
  ASSERT_TRUE(reader.complete());
  const outcome result = reader.take_outcome();
  EXPECT_TRUE(result.in_threads);
  EXPECT_EQ(result.count, 7U);
  EXPECT_TRUE(result.calls.empty());
}

TEST(Protocol, ThePortIsAtWorkOnlyFromBeginToOrder) {
  reply_reader reader = awaiting_a_reply();
  EXPECT_FALSE(reader.sorting());
  reader.read("@timsort begin\nchatter");
  EXPECT_TRUE(reader.sorting());
  reader.read("@timsort order 1");
  EXPECT_FALSE(reader.sorting());
}

TEST(Protocol, RejectsNonsense) {
  const std::string start = "@timsort begin\n@timsort order\n@timsort nested\n";
  for (const std::string& text :
       {std::string("@timsort order 0\n"), start + "@timsort calls\n",
        start + "@timsort calls -1\n", start + "@timsort calls 1 0\n",
        start + "@timsort calls 3 0 1 0 1 0 1\n", start + "@timsort calls 0\n@timsort end maybe\n",
        start + "@timsort calls 0\n@timsort end leak\n",
        start + "@timsort calls 0\n@timsort end leak -1\n",
        start + "@timsort calls 0\n@timsort end ok\n@timsort begin\n"}) {
    EXPECT_THROW(awaiting_a_reply().read(text), protocol_error) << text;
  }
}

TEST(Protocol, ReadsBinaryListsHoweverTheyAreCut) {
  using namespace std::string_literals;
  // The bytes hold a newline, and the first list follows chatter.
  const std::string text =
      "@timsort begin\nhi@timsort order #2\n\n\0\0\0\xFF\xFF\xFF\xFF@timsort nested #0\n"
      "@timsort calls 1 #2\n\1\1\0\0\0\0\0\0@timsort end memory full\n"s;
  for (std::size_t piece = 1; piece <= text.size(); piece++) {
    reply_reader reader = awaiting_a_reply();
    for (std::size_t at = 0; at < text.size(); at += piece) reader.read(text.substr(at, piece));
    ASSERT_TRUE(reader.complete());
    const outcome result = reader.take_outcome();
    EXPECT_EQ(result.order, (std::vector<place>{10, not_an_element}));
    EXPECT_EQ(result.calls, (call_list{{257, 0}}));
    EXPECT_EQ(result.cause, error_cause::memory);
  }
  EXPECT_THROW(awaiting_a_reply().read("@timsort begin\n@timsort order #9999999999\n"),
               protocol_error);
  EXPECT_EQ(write_request(case_of({-2}), limits, true),
            "sort 1 0 1 100 2 -1 0 1 . #1\n\xFE\xFF\xFF\xFF");
}

TEST(Protocol, SendsRunLengthsAndReadsTheirSummary) {
  EXPECT_EQ(write_runs_request({3, 2}, limits), "runs 100 3 2\n");
  reply_reader reader;
  reader.expect_summary(limits);
  reader.read("@timsort begin\n@timsort alive\n@timsort sorted 5 3\n@timsort end ok\n");
  const outcome result = reader.take_outcome();
  EXPECT_EQ(std::pair(result.size, result.first_wrong),
            (std::pair<std::size_t, std::size_t>(5, 3)));
}

TEST(Translation, AnOrderIsSummarizedAsItsRunsWouldBe) {
  const auto first_wrong = [](std::vector<place> order) {
    outcome result;
    result.order = std::move(order);
    summarize_order(case_of_runs({3, 2}), result);
    return result.first_wrong;
  };
  EXPECT_EQ(first_wrong({3, 4, 0, 1, 2}), 5U);
  EXPECT_EQ(first_wrong({3, 4, 0, 2, 1}), 3U);
  EXPECT_EQ(first_wrong({3, 0, 1, 2, 4}), 1U);
}

TEST(Translation, NumbersBecomePlacesAndKeepTheirFaults) {
  const auto places = [](const sort_case& input, std::vector<place> numbers) {
    outcome result;
    result.order = std::move(numbers);
    places_from_numbers(input, result);
    return result.order;
  };
  sort_case input = case_of({5, -1, 5, -1});
  EXPECT_EQ(places(input, {-1, -1, 5, 5}), (std::vector<place>{1, 3, 0, 2}));
  EXPECT_EQ(places(input, {-1, -1, -1, 7}), (std::vector<place>{1, 3, 3, not_an_element}));
  input.range = {2, 4};
  EXPECT_EQ(places(input, {5, 5, -1, 5}), (std::vector<place>{0, not_an_element, 3, 2}));
}

TEST(LastWords, TheWordMemoryAloneIsNoLackOfIt) {
  EXPECT_EQ(cause_of("SEGV. The signal is caused by a WRITE memory access."), error_cause::unknown);
  EXPECT_EQ(cause_of("java.lang.OutOfMemoryError: Java heap space"), error_cause::memory);
  EXPECT_EQ(cause_of("IndexError: list index out of range"), error_cause::accident);
}

TEST(LastWords, ALongStackTraceKeepsThePortsFileAndLine) {
  std::string report = "==12==ERROR: AddressSanitizer: ABRT\n";
  for (int frame = 0; frame < 20; frame++) {
    report += "    #1 0x7f0000000001 in std::vector<int>::back() /usr/include/c++/12/vector:12\n";
  }
  report += "    #2 0x7f0000000002 in merge<" + std::string(900, 'T') + ">() ./my sort.h:34\n";
  last_words words;
  words.hear(report + "SUMMARY: AddressSanitizer: ABRT\n");
  const std::string quoted = words.quoted({});
  EXPECT_NE(quoted.find("in merge<"), std::string::npos);
  EXPECT_NE(quoted.find("./my sort.h:34\n  | SUMMARY"), std::string::npos);
  EXPECT_LT(quoted.size(), 400U);
}

TEST(Text, PrintableTextIsValidUtf8WithoutControls) {
  EXPECT_EQ(printable(" caf\xC3\xA9\t\x1B[0m\r\n\xFF\xC3 \xED\xA0\x80\xC2\x9B\n"),
            "caf\xC3\xA9 ?[0m\n?? ?????");
  EXPECT_EQ(printable("\xC3\xA9\xC3\xA9\xC3\xA9", 3), "\xC3\xA9\xC3\xA9...");
}

}  // namespace
}  // namespace timsort::oracle
