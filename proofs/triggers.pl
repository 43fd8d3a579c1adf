# Gives each of our ACSL definitions its own left side as its trigger, in an SMT-LIB goal. Z3 would
# otherwise also unfold a definition wherever it sees a term of the right side, and drown. A trigger
# only guides the search: `(! F :pattern (T))` means F.
use strict;
use warnings;

my $list = qr/(\((?:[^()]++|(?-1))*\))/;
local $/;
my $goal = <>;
$goal =~ s{
  (?<head> ;;\ [PL]_\w+'def \s+ \(assert \s+ \(forall \s+ $list \s+ )
  (?<body> \(= \s+ (?<left> $list ) (?: [^()]++ | $list )* \) )
}{$+{head}(! $+{body} :pattern ($+{left}))}gx;
print $goal;
