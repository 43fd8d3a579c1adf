#include <iostream>
#include <string>
#include <timsort/timsort.hpp>
#include <vector>

int main() try {
  std::vector<std::string> words = {"pear", "fig", "plum", "yam"};
  timsort::sort({timsort::dialect_named("openjdk-17")}, words, {}, &std::string::size);
  for (const std::string& word : words) std::cout << word << ' ';
} catch (const std::exception& error) {
  std::cerr << error.what();
  return 1;
}
