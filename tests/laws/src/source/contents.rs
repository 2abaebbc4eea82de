//! The impls that reach a model's private fields: its conversions to and from `Value`, and those that
//! its options ask for.

use super::{Writer, join, member, stored};
use crate::plan::Field;

/// The impls of `ToValue` and `FromValue`. Each body is its path and its fields, by position.
fn conversions(
    header: &dyn Fn(&str) -> String,
    bodies: &[(String, Vec<Option<&Field>>)],
) -> String {
    let members = |fields: &[Option<&Field>], value: &dyn Fn(usize) -> String| {
        let present = fields.iter().enumerate().filter_map(|(at, field)| Some((at, (*field)?)));
        join(present, |(at, field)| format!("{}: {}", member(field), value(at)))
    };
    let to = join(bodies.iter().enumerate(), |(variant, (path, fields))| {
        let values = join(fields.iter().enumerate(), |(at, field)| match field {
            Some(_) => format!("field{at}.to_value()"),
            None => "Value::Absent".into(),
        });
        let pattern = members(fields, &|at| format!("field{at}"));
        format!("{path} {{ {pattern} }} => Value::Model({variant}, vec![{values}])")
    });
    let from = join(bodies.iter().enumerate(), |(variant, (path, fields))| {
        let values = members(fields, &|at| format!("kit::get(&fields[{at}])"));
        format!("({variant}, fields) => {path} {{ {values} }}")
    });
    format!(
        "{} {{ fn to_value(&self) -> Value {{ match self {{ {to} }} }} }}\n\
         {} {{ fn from_value(value: &Value) -> Self {{ match value.body() {{ {from}, _ => unreachable!() }} }} }}\n",
        header("ToValue for "),
        header("FromValue for "),
    )
}

impl Writer<'_> {
    pub(super) fn contents(&self) -> String {
        let bodies = self.model.bodies.iter().enumerate().map(|(variant, body)| {
            let fields =
                body.fields.iter().map(|field| Some(field).filter(|field| !field.has("init_var")));
            (self.path(variant), fields.collect())
        });
        let mut source = conversions(&|what| self.own_header(what), &Vec::from_iter(bodies));
        // A view's value has a place for each of its parent's fields.
        for (name, listed) in self.views() {
            let is_listed = |field: &&Field| listed.iter().any(|own| own.name == field.name);
            let fields = self.model.fields().map(|field| Some(field).filter(is_listed)).collect();
            let header =
                |what: &str| Self::header(what, &format!("super::{name}"), listed.iter().copied());
            source += &conversions(&header, &[("Self".into(), fields)]);
        }
        source + &self.for_options()
    }

    fn for_options(&self) -> String {
        let sample = serde_json::to_string(&self.model.samples[0]).unwrap_or_default();
        let error = "type Error = &'static str;";
        let impls = [
            (
                "manual",
                "Default for ",
                format!("fn default() -> Self {{ kit::parse({sample:?}) }}"),
            ),
            ("rust.drop", "Drop for ", "fn drop(&mut self) {}".into()),
            ("post_init", "", self.post_init()),
            (
                "serde.from",
                "From<kit::Proxy> for ",
                "fn from(from: kit::Proxy) -> Self { kit::parse(&from.0) }".into(),
            ),
            (
                "serde.try_from",
                "TryFrom<kit::Proxy> for ",
                format!(
                    "{error} fn try_from(from: kit::Proxy) -> Result<Self, &'static str> {{ Ok(kit::parse(&from.0)) }}"
                ),
            ),
            (
                "previous",
                "TryFrom<kit::Older> for ",
                format!(
                    "{error} fn try_from(_: kit::Older) -> Result<Self, &'static str> {{ Err(\"is too old\") }}"
                ),
            ),
        ];
        let wanted = impls.into_iter().filter(|(option, ..)| self.model.has(option));
        let mut source: String = wanted
            .map(|(_, what, body)| format!("{} {{ {body} }}\n", self.own_header(what)))
            .collect();
        if self.model.has("serde.into") {
            let generics = Self::generics(self.model.fields(), "'a", "T");
            let ty = self.name() + &generics;
            source += &format!(
                "impl{generics} From<{ty}> for kit::Proxy {{ fn from(model: {ty}) -> Self {{ Self::of(&model) }} }}\n"
            );
        }
        source
    }

    fn post_init(&self) -> String {
        let first = join(stored(&self.model.bodies[0]).next(), |(_, field)| member(field));
        let init_vars = self.model.fields().filter(|field| field.has("init_var"));
        let parameters: String =
            init_vars.map(|field| format!(", _: {}", self.ty(&field.ty))).collect();
        let body = if self.model.is_enum {
            "Ok(())".into()
        } else {
            format!("kit::settle(&mut self.{first})")
        };
        format!(
            "pub(super) fn settle(&mut self{parameters}) -> Result<(), &'static str> {{ {body} }}"
        )
    }
}
