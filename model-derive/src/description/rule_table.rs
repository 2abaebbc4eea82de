//! The rules that are one call of a function. Each is a row here, from which the derive takes its
//! parsing, its errors, its call and its rustdoc.

/// A rule that is checked by `__private::name(value, report)`, or with an argument by
/// `__private::name(value, argument, report)`.
pub struct SimpleRule {
    /// The name of the option and of the function. In camel case, it is the variant of the public
    /// `Rule`.
    pub name: &'static str,
    /// How the option is written, for error messages.
    pub usage: &'static str,
    pub input: Input,
    /// What rustdoc says about the field. `{}` is the argument, and `{s}` is a plural ending.
    pub docs: &'static str,
    pub argument: Argument,
    /// The feature that the rule needs, and whether it is enabled.
    pub feature: Option<(&'static str, bool)>,
}

/// The types that a rule applies to.
#[derive(Clone, Copy, PartialEq)]
pub enum Input {
    /// Any `AsRef<str>`.
    Text,
    /// Any `Numeric` that can have a fraction.
    Fraction,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Argument {
    None,
    /// A `u32`.
    Count,
}

pub const SIMPLE_RULES: &[SimpleRule] = &[
    row("max_decimals", "`max_decimals = 2`", Input::Fraction, "at most {} decimal place{s}")
        .takes(Argument::Count),
    row("finite", "`finite`", Input::Fraction, "finite"),
    row("email", "`email`", Input::Text, "an email address")
        .needs("values", cfg!(feature = "values")),
    row("url", r#"`url` or `url(schemes = ["http", "https"])`"#, Input::Text, "an absolute URL")
        .needs("url", cfg!(feature = "url")),
    row("ip", "`ip`", Input::Text, "an IP address"),
    row("ascii", "`ascii`", Input::Text, "only ASCII"),
    row("alphanumeric", "`alphanumeric`", Input::Text, "only letters and digits"),
];

const fn row(
    name: &'static str,
    usage: &'static str,
    input: Input,
    docs: &'static str,
) -> SimpleRule {
    SimpleRule { name, usage, input, docs, argument: Argument::None, feature: None }
}

impl SimpleRule {
    const fn takes(self, argument: Argument) -> Self {
        Self { argument, ..self }
    }

    const fn needs(self, feature: &'static str, is_enabled: bool) -> Self {
        Self { feature: Some((feature, is_enabled)), ..self }
    }
}
