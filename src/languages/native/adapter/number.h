/* The numbers that stand for elements, for a port that sorts only numbers. */
#pragma once

/* Call this at the start of each sort. A number with no sign gets its key 2^31 higher. */
void adapter_choose_numbers(int has_no_sign);
double adapter_number_at(int place);
int adapter_place_of(double number);
