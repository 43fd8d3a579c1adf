// Elements that remember their place in the input, one for each of the C++ front's two paths.
#pragma once

#include <algorithm>
#include <cstddef>
#include <memory>
#include <timsort/handles.hpp>
#include <vector>

#include "support/shapes.hpp"

namespace support {

// It is its own handle.
struct small_element {
  small_element(int its_key, int its_tag) : key(its_key), tag(its_tag) {}
  bool whole() const { return true; }

  int key;
  int tag;
};

// It is sorted by index, can only be moved, and shows when it has been moved from.
struct large_element : small_element {
  using small_element::small_element;
  bool whole() const { return payload != nullptr; }

  std::unique_ptr<char> payload = std::make_unique<char>();
};

template <class T>
std::vector<T> tagged(const keys& input) {
  std::vector<T> elements;
  elements.reserve(input.size());
  for (const int key : input) elements.emplace_back(key, static_cast<int>(elements.size()));
  return elements;
}

template <class T>
std::vector<timsort::handle> tags_of(const std::vector<T>& elements) {
  std::vector<timsort::handle> tags;
  tags.reserve(elements.size());
  for (const T& element : elements) tags.push_back(element.whole() ? element.tag : -1);
  return tags;
}

template <class T>
bool has_every_tag(const std::vector<T>& elements) {
  std::vector<timsort::handle> tags = tags_of(elements);
  std::sort(tags.begin(), tags.end());
  return tags == timsort::indices(elements.size());
}

}  // namespace support
