// Serves Node's own sort.
'use strict';

const { LONGEST_ARRAY, serve } = require('./protocol'); // part: protocol.js

serve({ sort: (items, compare) => items.sort(compare), places: true, longest: LONGEST_ARRAY });
