// Whether a call is well formed, with no attempt to compile the function's body.

#define TIMSORT_QUESTION(name, ...)                                                            \
  template <class T>                                                                           \
  auto name(T*, timsort_adapter::hosted_vector<T>& a, typename std::vector<T>::iterator first, \
            typename std::vector<T>::iterator last, timsort_adapter::comparator<T, bool> less, \
            timsort_adapter::comparator<T, int> cmp, int n)                                    \
      ->decltype(void(__VA_ARGS__), std::true_type());                                         \
  template <class... Any>                                                                      \
  std::false_type name(const Any&...);

#define TIMSORT_ANSWER(name, T)                                                                \
  decltype(name(static_cast<T*>(nullptr), std::declval<timsort_adapter::hosted_vector<T>&>(),  \
                std::vector<T>::iterator(), std::vector<T>::iterator(),                        \
                timsort_adapter::comparator<T, bool>(), timsort_adapter::comparator<T, int>(), \
                0))::value
