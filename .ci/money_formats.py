"""Compares the amounts that the tests have formatted with Babel, which implements CLDR."""

import json
import re
import sys
from decimal import Decimal

from babel import Locale
from babel.numbers import format_currency

# Babel takes a pair of apostrophes in its own result for quotes, and removes them.
swiss = Locale.parse("de_CH").number_symbols["latn"]
assert swiss["group"] == "'"
swiss["group"] = "\N{RIGHT SINGLE QUOTATION MARK}"

cases = json.load(open(sys.argv[1], encoding="utf-8"))
different = 0
for locale, amount, code, ours in cases:
    # An amount keeps the decimals of ISO 4217, where CLDR would round some currencies to fewer.
    decimals = -Decimal(amount).as_tuple().exponent
    pattern = Locale.parse(locale).currency_formats["standard"].pattern
    pattern = pattern.replace(".00", "." + "0" * decimals if decimals else "")
    theirs = format_currency(Decimal(amount), code, pattern, locale, currency_digits=False)
    theirs = theirs.replace(swiss["group"], "'")
    # CLDR puts a space between a letter and a digit. Babel does not implement that rule.
    theirs = re.sub(r"([A-Za-z]\.?)(?=[0-9])", "\\1\N{NO-BREAK SPACE}", theirs)
    if ours != theirs:
        different += 1
        print(f"{locale} {amount} {code}: ours is {ours!a}, and Babel's is {theirs!a}")
print(f"{len(cases) - different} of {len(cases)} amounts agree with Babel.")
sys.exit(different > 0 or not cases)
