/* Keys as a port's own type of number, and back. One with no sign gets them 2^31 higher. */
#pragma once

#ifdef ADAPTER_NUMBER
#define ADAPTER_OFFSET ((ADAPTER_NUMBER)(-1) > 0 ? 2147483648.0 : 0.0)

static ADAPTER_NUMBER adapter_number_of(int key) { return (ADAPTER_NUMBER)(key + ADAPTER_OFFSET); }

static int adapter_key_of(ADAPTER_NUMBER number) {
  const int not_a_key = -2147483647 - 1;
  const double key = (double)number - ADAPTER_OFFSET;
  return key > not_a_key && key < 2147483648.0 && key == (int)key ? (int)key : not_a_key;
}
#endif
