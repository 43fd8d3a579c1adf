#include "oracle/port/protocol.hpp"

#include <gtest/gtest.h>

#include "oracle/text.hpp"

namespace timsort::oracle {
namespace {

constexpr sort_limits limits{100, 2, false};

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
        start + "@timsort calls 0\n@timsort end ok\n@timsort begin\n"}) {
    EXPECT_THROW(awaiting_a_reply().read(text), protocol_error) << text;
  }
}

TEST(Text, PrintableTextIsValidUtf8WithoutControls) {
  EXPECT_EQ(printable(" caf\xC3\xA9\t\x1B[0m\r\n\xFF\xC3 \xED\xA0\x80\xC2\x9B\n"),
            "caf\xC3\xA9 ?[0m\n?? ?????");
  EXPECT_EQ(printable("\xC3\xA9\xC3\xA9\xC3\xA9", 3), "\xC3\xA9\xC3\xA9...");
}

}  // namespace
}  // namespace timsort::oracle
