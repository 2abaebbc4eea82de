//! A function that calls any of a model's public operations by name. It stands outside the model's
//! module. `a` has the arguments, of which the first is the model itself where there is one.

use super::{Writer, join, member, stored};
use crate::plan::{Field, Type};

/// How a value is written to `bytes`, and read from them.
fn format(name: &str) -> (&'static str, &'static str) {
    match name {
        "toml" => (
            "toml::to_string(&Table { model })",
            "toml::from_str::<Table<M>>(bytes.leak()).map(|table| table.model)",
        ),
        "msgpack" => ("rmp_serde::to_vec(&model)", "rmp_serde::from_slice::<M>(bytes.leak())"),
        "named_msgpack" => {
            ("rmp_serde::to_vec_named(&model)", "rmp_serde::from_slice::<M>(bytes.leak())")
        }
        "cbor" => ("to_cbor(&model)", "ciborium::from_reader::<M, _>(&bytes[..])"),
        "postcard" => ("postcard::to_allocvec(&model)", "postcard::from_bytes::<M>(bytes.leak())"),
        _ => panic!("`{name}` is not a format"),
    }
}

/// The name of a field's getter and of its builder's setter.
fn stem(field: &Field) -> String {
    match field.name.parse::<u8>() {
        _ if field.has("method") => format!("of_{}", field.name),
        Ok(position) => format!("_{position}"),
        Err(_) => member(field),
    }
}

fn method(prefix: &str, field: &Field) -> String {
    format!("{prefix}_{}{}", if field.has("method") { "of_" } else { "" }, field.name)
}

#[derive(Default)]
struct Arms(String);

impl Arms {
    fn add(&mut self, is_there: bool, name: &str, body: impl AsRef<str>) {
        if is_there {
            self.0 += &format!("{name:?} => {{ {} }}\n", body.as_ref());
        }
    }
}

impl Writer<'_> {
    fn concrete(&self, ty: &Type) -> String {
        let argument = ty.argument().map(|argument| self.ty(argument)).unwrap_or_default();
        let written = self.ty(ty).replace("'a", "'static");
        let words = written.split_inclusive(['<', '>', ' ']);
        words
            .map(|word| {
                if word.trim_end_matches('>') == "T" {
                    word.replace('T', &argument)
                } else {
                    word.into()
                }
            })
            .collect()
    }

    fn argument(&self, field: &Field, at: usize) -> String {
        let ty = if field.has("try_into") { "i64".into() } else { self.concrete(&field.ty) };
        format!("get::<{ty}>(&a[{at}])")
    }

    /// Statements that give the builder `b` each field that is given, from the argument `start` on.
    fn setters(&self, start: usize, is_copy: bool) -> String {
        let fields = self.model.fields().enumerate();
        let fields = fields
            .filter(|(_, field)| if is_copy { field.is_changeable() } else { field.is_public() });
        let setter = |(index, field): (usize, &Field)| {
            let at = start + index;
            let name = if field.ty.is_option() { method("maybe", field) } else { stem(field) };
            let call = format!("b.{name}({})", self.argument(field, at));
            if field.is_required() && !is_copy {
                format!("let b = {call}; ")
            } else {
                format!("let b = if a[{at}].is_given() {{ {call} }} else {{ b }}; ")
            }
        };
        fields.map(setter).collect()
    }

    fn making(&self, arms: &mut Arms) {
        let model = self.model;
        let fields = || model.fields().enumerate();
        let arguments = join(fields().filter(|(_, field)| field.is_argument()), |(at, field)| {
            self.argument(field, at)
        });
        arms.add(
            !model.has("kw_only|without(new)"),
            "new",
            format!("M::new({arguments}).outcome()"),
        );
        let clone = if model.has("builder") { ".clone()" } else { "" };
        let setters = self.setters(0, false);
        arms.add(
            !model.has("without(builder)"),
            "builder",
            format!("let b = M::builder(); {setters} b{clone}.build().outcome()"),
        );
        arms.add(model.has("default"), "default", "M::default().outcome()");

        let first = &model.bodies[0].fields[0];
        let converts = model.is_newtype() && first.is_public() && first.ty.argument().is_none();
        arms.add(
            converts,
            "convert",
            format!("M::try_from(get::<{}>(&a[0])).outcome()", self.concrete(&first.ty)),
        );

        let getters = join(fields(), |(_, field)| match field.has("init_var|getter|rust.pub") {
            true => "Value::Absent".into(),
            false if model.is_newtype() => "model.get().to_value()".into(),
            false => format!("model.{}().to_value()", stem(field)),
        });
        arms.add(
            !model.has("without(getters)"),
            "getters",
            format!("let model = this(); vec![{getters}].outcome()"),
        );
        let members = join(stored(&model.bodies[0]), |(at, _)| format!("tuple.{at}.to_value()"));
        arms.add(
            !model.has("without(into_tuple)"),
            "into_tuple",
            format!("let tuple = this().into_tuple(); vec![{members}].outcome()"),
        );
    }

    fn changing(&self, arms: &mut Arms) {
        let model = self.model;
        if model.any_field("init_var") {
            return;
        }
        let copies = !model.has("without(copies)");
        let setters = self.setters(1, true);
        arms.add(
            copies,
            "replace",
            format!("let model = this(); let b = model.replace(); {setters} b.build().outcome()"),
        );
        for (at, field) in model.fields().enumerate().filter(|(_, field)| field.is_changeable()) {
            let value = self.argument(field, 1);
            let ty = self.concrete(&field.ty);
            let item = field.ty.inner().map(|item| self.concrete(item)).unwrap_or_default();
            let is_edited = field.has("edit") && !model.has("frozen");
            let calls = [
                (copies, "with", value.clone()),
                (field.has("edit"), "map", format!("|_| replacement::<{ty}>(&a[1])")),
                (!model.has("frozen|without(setters)"), "set", value),
                (is_edited, "edit", "|field| *field = replacement(&a[1])".into()),
                (
                    is_edited && matches!(field.ty, Type::Vec(_)),
                    "push",
                    format!("get::<{item}>(&a[1])"),
                ),
            ];
            for (is_there, prefix, argument) in calls {
                let call = format!("{}({argument}).outcome()", method(prefix, field));
                let body = match prefix {
                    "with" | "map" => format!("this().{call}"),
                    _ => format!("in_place::<M>(&a[0], &|model| model.{call})"),
                };
                arms.add(is_there, &format!("{prefix} {at}"), body);
            }
        }
    }

    fn reading_and_writing(&self, arms: &mut Arms) {
        let model = self.model;
        let reads = model.reads();
        arms.add(reads, "json", "json::from_str::<M>(get(&a[0])).outcome()");
        arms.add(reads, "plain", "read(serde_json::from_str::<M>(get(&a[0])))");
        arms.add(reads && !model.borrows(), "value", "model_core::from_deserializer::<M>(a[0].text().parse::<serde_json::Value>().unwrap()).outcome()");
        arms.add(
            reads && !model.borrows() && model.is_object(),
            "pairs",
            "model_core::from_pairs::<M>(pairs(&a[0])).outcome()",
        );
        arms.add(
            model.writes(),
            "write",
            "written(json::to_string(&this()), &|text| text.outcome())",
        );
        let patches = model.has("serde") && !model.borrows() && !model.any_field("init_var");
        arms.add(patches, "merge", "json::merge_patch(&this(), a[1].text()).outcome()");
        for name in self.case.formats.iter().filter(|_| model.has("serde")) {
            let (write, read) = format(name);
            let can_read = !model.borrows() || !matches!(&**name, "toml" | "cbor");
            arms.add(
                can_read,
                name,
                format!("let model = this(); written({write}, &|bytes| read({read}))"),
            );
        }
        arms.add(model.has("schema"), "schemas", "schemas::<M>()");
        arms.add(model.has("arbitrary"), "arbitrary", "arbitrary::<M>()");
    }

    fn views_and_patches(&self, arms: &mut Arms) {
        let model = self.model;
        for (name, fields) in self.views() {
            let ty = format!(
                "<super::model{}::{name}{}>",
                self.index,
                self.arguments(fields.iter().copied())
            );
            let read = format!("json::from_str::{ty}(get(&a[1]))");
            if name == "Patch" {
                let between = format!("{ty}::between(&this(), &get::<M>(&a[1]))");
                let apply = ".and_then(|patch| patch.apply_to(&this())).outcome()";
                arms.add(model.reads(), "patch", format!("{read}{apply}"));
                arms.add(true, "between", format!("{between}.apply_to(&this()).outcome()"));
                arms.add(
                    model.has("serde"),
                    "write between",
                    format!("written(json::to_string(&{between}), &|text| text.outcome())"),
                );
                continue;
            }
            let has_from = fields.iter().all(|field| !field.has("init_var"));
            arms.add(has_from, &format!("to {name}"), format!("{ty}::from(&this()).outcome()"));
            if name == "Request" {
                let build = ".and_then(|view| { let made: Result<M, _> = view.into_builder().build().into_result(); made })";
                arms.add(
                    model.reads(),
                    "request",
                    format!("{read}.and_then(M::try_from).outcome()"),
                );
                arms.add(
                    model.reads() && !model.has("without(builder)"),
                    "request builder",
                    format!("{read}{build}.outcome()"),
                );
                arms.add(
                    model.has("view:foreign|open"),
                    "request literal",
                    format!("M::try_from(get::{ty}(&a[0])).outcome()"),
                );
            }
        }
    }

    pub(super) fn call_function(&self) -> String {
        let model = self.model;
        let mut arms = Arms::default();
        if !model.is_enum {
            self.making(&mut arms);
            self.changing(&mut arms);
        }
        self.reading_and_writing(&mut arms);
        self.views_and_patches(&mut arms);
        arms.add(!model.any_field("init_var"), "remake", "model_core::remake(this()).outcome()");
        arms.add(true, "validate", "model_core::validate(&this()).outcome()");
        arms.add(model.has("text"), "parse", "a[0].text().parse::<M>().outcome()");
        arms.add(true, "debug", r#"format!("{:?}", this()).outcome()"#);
        arms.add(true, "eq", "(this() == get(&a[1])).outcome()");
        arms.add(
            model.has("order"),
            "order",
            "this().partial_cmp(&get(&a[1])).map(|order| order as i64).outcome()",
        );
        arms.add(model.is_hashed(&self.case.models), "hash", "hash(&this())");
        format!(
            "use super::*;\nuse laws::{{kit::*, ToValue, Value}};\nuse model_core::json;\n\
             type M = {};\n\
             pub fn call(name: &str, a: &[Value]) -> Outcome {{\nlet this = || get::<M>(&a[0]);\n\
             match name {{\n{}_ => Outcome::Unavailable,\n}}\n}}",
            self.ty(&Type::Model(self.index)),
            arms.0
        )
    }
}
