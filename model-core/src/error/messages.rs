//! Every built-in message, with its code, its id and its words.
//!
//! A row becomes a function that makes the issue: `too_short::items(2)` has the code `TooShort`,
//! the id `too_short.items` and the detail `min_len`. The text is a format string over the details.
//! A row that starts with `|` is another wording for the id above it.
//!
//! Ids are stable, so a row must keep its name. The table in `docs/messages.md` is made from these
//! rows by `SNAPSHOTS=overwrite cargo test -p model-core --lib`.

#![allow(dead_code, reason = "each feature uses only some messages; a test finds unused ones")]

use super::catalog::{catalog, either, kind, plural, some_of};

/// A message without details, whose issue is made only if it is needed.
pub(crate) type Constant = fn() -> super::Issue;

/// A message whose only detail is `expected`, and whose issue is made only if it is needed.
pub(crate) type Expecting = fn(&'static str) -> super::Issue;

catalog! {
    required: Required {
        #[id = "required"] missing() "is required";
        any_column(found, columns) "no column has the name of a field: it has {found}; if the file \
            has no header, say so with `Options::no_header`", found = some_of(&found, &columns)
        | any_column_unlisted() "no column has the name of a field; if the file has no header, say \
            so with `Options::no_header`";
        any_value() "has only a note, and no value for any field; for a footer, see \
            `Options::footer`";
        header_column(found, columns) "is a required column, which the header lacks: it has \
            {found}; if the file has no header, say so with `Options::no_header`",
            found = some_of(&found, &columns)
        | header_column_unlisted() "is a required column, which the header lacks; if the file has \
            no header, say so with `Options::no_header`";
        named_column() "is a required column, which `Options::columns` lacks";
        pointer(pointer) "the file has nothing at the pointer {pointer}";
        row_column() "is a required column, which the row lacks";
    }

    type_mismatch: TypeMismatch {
        column(expected, found) "must be {expected}, not {found}";
        envelope_type(expected) "must be {expected}, and names another type";
        expected(expected) "must be {expected}";
        found_boolean(expected) "must be {expected}, not a boolean";
        found_bytes(expected) "must be {expected}, not bytes";
        found_fraction(expected) "must be {expected}, not a number with a point or an exponent";
        found_list(expected) "must be {expected}, not a list";
        found_null(expected) "must be {expected}, not null";
        found_number(expected) "must be {expected}, not a number";
        found_object(expected) "must be {expected}, not an object";
        found_string(expected) "must be {expected}, not a string";
        found_variant_name(expected) "must be {expected}, not its name alone";
        no_variant(expected) "fits none of: {expected}";
        not_borrowed() "cannot be borrowed from the input, as with an escape; make the field a \
            `Cow<str>` or a `String`";
        pointer(pointer) "the file has a value that is not an array at the pointer {pointer}";
        variant_key() "must have one key, which names the variant";
        wrapped_records(key, pointer) "the file is one object whose records are under the key \
            {key}; read them with `Options::pointer({pointer})`";
    }

    invalid_format: InvalidFormat {
        above_header(header_line) "looks like data, but is above the header on line {header_line}";
        alphanumeric() "must have only letters and digits";
        ambiguous_comma() "is ambiguous: its comma may mark decimals or group thousands; say which \
            with `Options::decimal_mark`";
        ambiguous_currency_sign() "has a sign that several currencies use; say which with \
            `Options::currency`";
        ambiguous_date() "is ambiguous: the day or the month may come first; say which with \
            `Options::date_order`";
        ambiguous_point() "is ambiguous: its point may mark decimals or group thousands; say which \
            with `Options::decimal_mark`";
        ascii() "must have only ASCII characters";
        bad_pattern(pattern) "cannot be checked, because the pattern {pattern} is not a valid \
            regular expression";
        clock_change() "is skipped or repeated by a change of the clocks in its time zone; write \
            its offset";
        conversion() "cannot be converted to its type";
        day(expected) "is not {expected}: its month has no such day", expected = kind(&expected);
        day_number() "must be a date, not a spreadsheet's day number; format the column as dates \
            before you export it";
        dotenv_encoding() "is not UTF-8";
        duration_with_days(expected) "is not {expected}: days, weeks, months and years have no \
            fixed length", expected = kind(&expected);
        duration_with_months(expected) "is not {expected}: months and years have no fixed length",
            expected = kind(&expected);
        email() "must be an email address, such as name@example.org";
        epoch_unit() "is a number; if it counts from 1970, name its unit with `Options::epoch`";
        expected(expected) "must be {expected}";
        file_kind(found) "the file is {found}; save it as text in UTF-8"
        | compressed_file(found) "the file is {found}; wrap it in a decoder, and pass that to \
            `Options::read`";
        hour(expected) "is not {expected}: an hour is from 00 to 23", expected = kind(&expected);
        ip() "must be an IPv4 or IPv6 address";
        minute(expected) "is not {expected}: minutes and seconds are from 00 to 59",
            expected = kind(&expected);
        mixed_currency_signs() "has a different currency sign than the rest of its column; read \
            the column as `Money` or a string";
        mixed_date_orders() "has the day and the month in a different order than the rest of its \
            column; if this one is right, name it with `Options::date_order`";
        mixed_decimal_marks() "has a different decimal mark than the rest of its column; if this \
            one is right, name it with `Options::decimal_mark`";
        month(expected) "is not {expected}: a month is from 01 to 12", expected = kind(&expected);
        month_name() "must be a date whose month is a number or an English name";
        negative_duration(expected) "is not {expected}: it cannot be negative",
            expected = kind(&expected);
        no_currency() "must be written like 19.99 USD; if the column has only amounts, see \
            `Options::currency`";
        no_time_zone() "has no time zone or offset; name the file's zone with `Options::time_zone`";
        number_suffix(suffix) "must be a number without the suffix {suffix}, which may stand for \
            either sign; read the column as a string";
        offset(expected) "is not {expected}: an offset is less than 24 hours",
            expected = kind(&expected);
        other_currency_sign() "has a sign that is not that of `Options::currency`; write its \
            currency code";
        other_date_format(formats) "must be a date or a time that fits `Options::date_format`: \
            {formats}";
        other_date_order() "must be a date with the day and the month in the order that \
            `Options::date_order` names";
        other_decimal_mark() "does not use the mark that `Options::decimal_mark` names";
        pattern(pattern) "must match the pattern {pattern}";
        text_form(example) "must be written like {example}";
        two_digit_year() "has a year of two digits, whose century is not known; say how to read it \
            with `Options::date_format`";
        under_bad_header(header_line) "is below the header on line {header_line}, which is not \
            valid";
        url() "must be an absolute URL, such as https://example.org/a%20b";
        url_schemes(schemes) "must be a URL with a host and the scheme {schemes}",
            schemes = either(&schemes);
        variable_encoding() "is not UTF-8";
    }

    too_short: TooShort {
        cells(columns, cells) "has {cells} cell{s} where the header has {columns}; if the missing \
            cells are empty, see `Options::short_rows`, or for a footer, `Options::footer`",
            s = plural(&cells);
        cells_without_header(columns, cells) "has {cells} cell{s} where the file has {columns}; if \
            the missing cells are empty, see `Options::short_rows`, or for a footer, \
            `Options::footer`", s = plural(&cells);
        characters(min_len) "must have at least {min_len} character{s}", s = plural(&min_len);
        days(min_len) "must have at least {min_len} day{s}", s = plural(&min_len);
        empty_sum() "a sum needs at least one amount, for its currency";
        exact_characters(min_len) "must have exactly {min_len} character{s}", s = plural(&min_len);
        exact_days(min_len) "must have exactly {min_len} day{s}", s = plural(&min_len);
        exact_items(min_len) "must have exactly {min_len} item{s}", s = plural(&min_len);
        expected(expected) "must be {expected}";
        header_columns(columns) "has {columns} columns, fewer than `Options::columns` names";
        items(min_len) "must have at least {min_len} item{s}", s = plural(&min_len);
    }

    too_long: TooLong {
        cells(columns, cells) "has {cells} cell{s} where the header has {columns}; a cell that \
            holds the delimiter needs quotes", s = plural(&cells);
        cells_without_header(columns, cells) "has {cells} cell{s} where the file has {columns}; a \
            cell that holds the delimiter needs quotes", s = plural(&cells);
        characters(max_len) "must have at most {max_len} character{s}", s = plural(&max_len);
        days(max_len) "must have at most {max_len} day{s}", s = plural(&max_len);
        entries() "has more entries than its type takes";
        exact_characters(max_len) "must have exactly {max_len} character{s}", s = plural(&max_len);
        exact_days(max_len) "must have exactly {max_len} day{s}", s = plural(&max_len);
        exact_items(max_len) "must have exactly {max_len} item{s}", s = plural(&max_len);
        items(max_len) "must have at most {max_len} item{s}", s = plural(&max_len);
    }

    out_of_range: OutOfRange {
        amount() "is too large to be held exactly";
        between(ge, le) "must be from {ge} to {le}";
        calendar() "would move the range off the calendar";
        currency_decimals(max_decimals) "has more decimal places than its currency, which has \
            {max_decimals}";
        decimal_digits() "has more digits than a decimal holds exactly, which is 28";
        epoch() "is not a valid time in the unit that `Options::epoch` names";
        expected(expected) "must be {expected}";
        finite() "must be a finite number";
        float() "is too large or too small for its floating-point type";
        ge(ge) "must be at least {ge}";
        gt(gt) "must be greater than {gt}";
        integer(ge, le) "must be an integer from {ge} to {le}";
        large_number() "is too large a number";
        last_day() "is the last day of the calendar";
        le(le) "must be at most {le}";
        long_number() "has a number of thousands of digits";
        lt(lt) "must be less than {lt}";
        max_decimals(max_decimals) "must have at most {max_decimals} decimal place{s}",
            s = plural(&max_decimals);
        multiple_of(multiple_of) "must be a multiple of {multiple_of}";
        needs_rounding(max_decimals) "would have to be rounded, since it would have more decimal \
            places than its currency, which has {max_decimals}";
        newer_version(le) "is newer than {le}, the latest that this program reads";
        older_version() "is not a version that this type can upgrade";
        rounded_float() "came as a float that may have been rounded; write it as a string";
        #[id = "out_of_range.type"] for_type() "does not fit its type";
        year() "has a year that the other date type cannot hold";
        zero() "must not be 0";
        zero_weights() "must not all be 0";
    }

    not_allowed: NotAllowed {
        comment_mark() "the comment mark in the options must be ASCII, and not a quote or a line \
            break";
        content_type(expected) "the content type must be {expected}, in UTF-8";
        currency() "must be an ISO 4217 currency code, such as USD";
        date_format() "the date format in the options cannot be read by strptime, which lacks %c \
            and %Z; use one such as %d.%m.%y";
        delimiter() "the delimiter in the options must be ASCII, and not a quote or a line break";
        encoding_label() "the encoding in the options must be a WHATWG label such as windows-1250, \
            or cp437, cp850 or cp852";
        no_named_fields() "the type has no named fields to give the columns their order; name them \
            with `Options::columns`";
        one_of(allowed) "must be one of: {allowed}";
        option_for_json(option) "`Options::{option}` is for delimited files, and this is JSON; if \
            it is not, say so with `Options::format`";
        option_for_writing(option) "`Options::{option}` does not apply to writing this format";
        patch_in_part() "cannot be patched in part, since not all of it can be written";
        patch_needs_clone() "cannot be patched, since a field is not `Clone`";
        patch_replaces_parent() "would be lost or changed, because the patch replaces its parent";
        patch_resets() "cannot be reset, since it holds a read-only field";
        pointer() "the pointer in the options must be a JSON Pointer, such as /data/items";
        pointer_format() "`Options::pointer` applies only to the format `JsonArray`";
        read_only() "is read-only";
        secret() "is not an allowed value";
        unwritable(cause) "{cause}";
    }

    not_unique: NotUnique {
        item(index) "must not repeat an item, as item {index} does";
        key(index) "must not have two items with the same key; item {index} repeats one";
    }

    conflict: Conflict {
        currency() "must be the same in all amounts";
    }

    invalid_state: InvalidState {
        end_before_start() "must not be before the start";
        end_not_after_start() "must be after the start";
        not_computed() "cannot be computed from the other fields";
        response(expected) "the response cannot be written as {expected}";
        secret() "is not valid";
    }

    unknown_field: UnknownField {
        #[id = "unknown_field"] key() "is not a known field";
        suggestion(suggestion) "is not a known field; did you mean `{suggestion}`?";
    }

    duplicate_field: DuplicateField {
        column(found) "has more than one column: {found}; tell them apart with `Options::columns`";
        key() "is given more than once";
        normalized_key() "is given twice once keys are normalized";
    }

    syntax: Syntax {
        array_start() "the file does not start with the `[` of a JSON array";
        colon() "a `:` is missing";
        comma_between_records() "a `,` is missing between two items";
        comma_in_list() "a `,` or `]` is missing";
        comma_in_object() "a `,` or `}}` is missing";
        control_character() "a string has a line break or another control character";
        dotenv_line() "is not NAME=value";
        dotenv_reference() "has a `${{` that is neither `${{NAME}}` nor `${{NAME:-default}}`; \
            single quotes keep it as typed";
        dotenv_text_after_quote() "has text after a closing quote";
        dotenv_too_large() "grows too large";
        dotenv_unclosed_quote() "has a quote that never closes";
        dotenv_unreadable(variable) "refers to {variable}, which cannot be read";
        dotenv_unset(variable) "refers to {variable}, which is not set; single quotes keep \
            `${{..}}` as typed";
        early_end() "the document ends too early";
        encoding() "the text is not UTF-8";
        encoding_of_json() "is not UTF-8, as JSON must be; name another encoding with \
            `Options::encoding`";
        escape() "a string has a bad escape";
        key() "a key is not in double quotes";
        leading_comma() "a comma has nothing before it";
        misplaced_colon() "a `:` is misplaced, or the indentation is wrong";
        missing_key() "a key is missing, or the indentation is wrong";
        not_dotenv() "is not NAME=value, so this is not a .env file; for TOML, see `Sources::toml`";
        number() "a number is malformed";
        other() "the input is not well formed";
        pair_encoding() "a key or a value is not UTF-8";
        reserved_character() "a tab or a reserved character is where a key or a value should be";
        rows_in_quotes() "has quotes around whole rows; use `Options::quoting` to say whether they \
            are plain text";
        tab() "a tab is used for indentation";
        text_after_array() "there is text after the array";
        text_after_cell() "has text after a closing quote; write a quote inside quotes twice";
        toml(cause) "is not valid TOML: {cause}";
        trailing_comma() "a comma has nothing after it";
        trailing_text() "there is text after the document";
        unclosed_array() "the file ends before the array does";
        unclosed_cell() "has a quote that never closes; if quotes are plain text here, see \
            `Options::quoting`";
        unclosed_record() "the file ends inside this item, or a bracket of it never closes";
        unknown_encoding(suggestion) "is not UTF-8, and has too few letters to detect its \
            encoding, which may be {suggestion}; name it with `Options::encoding`";
        value() "a JSON value is missing";
        wrong_encoding() "is not in the file's encoding; if that is not UTF-8, name it with \
            `Options::encoding`";
    }

    limit_exceeded: LimitExceeded {
        body() "the body is too large";
        bytes(max_bytes) "is larger than {max_bytes} bytes";
        columns(columns) "has more than {columns} columns";
        depth(max_depth) "is nested more than {max_depth} deep";
        format_depth() "is nested deeper than its format allows";
        rereads(max_rereads) "has too many nested untagged enums";
        stack(max_depth) "is nested too deeply for the stack";
        unclosed_record(max_bytes, last_line) "is larger than {max_bytes} bytes and runs to line \
            {last_line}; a quote or a bracket may never close";
    }

    io: Io {
        body() "the body could not be received";
        dotenv(cause) "the .env file cannot be read: {cause}";
        file(cause) "the file cannot be read: {cause}"
        | file_at_path(cause, file) "the file {file} cannot be read: {cause}";
        named_file(cause) "names a file that cannot be read: {cause}";
        write(cause) "the file cannot be written: {cause}"
        | write_at_path(cause, file) "the file {file} cannot be written: {cause}";
    }
}
