//! Fields whose methods would collide with other generated methods.

use std::collections::HashMap;

use syn::ext::IdentExt;

use crate::description::Model;
use crate::errors::Errors;
use crate::types;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Owner {
    Model,
    Builder,
}

pub fn check(model: &mut Model, errors: &mut Errors) {
    let options = &model.options;
    let without = &model.options.without;
    let is_newtype = model.newtype().is_some();
    let has_builder = without.builder.is_none();
    let has_getters = without.getters.is_none();
    let has_copies = without.copies.is_none();
    let fixed = [
        (has_builder || has_copies, Owner::Builder, "build"),
        (has_builder, Owner::Model, "builder"),
        (has_copies, Owner::Model, "replace"),
        (without.into_tuple.is_none(), Owner::Model, "into_tuple"),
        (options.parts.is_some(), Owner::Model, "into_parts"),
        (options.has_new(), Owner::Model, "new"),
        (is_newtype && has_getters, Owner::Model, "get"),
        (is_newtype && without.into_tuple.is_none(), Owner::Model, "into_inner"),
    ];
    let of_view = options.declared_as.into_iter().flat_map(|kind| kind.methods());
    let of_view = of_view.map(|name| (true, Owner::Model, *name));
    let fixed = fixed.into_iter().filter(|(is_there, ..)| *is_there).chain(of_view);
    let mut taken: HashMap<_, _> =
        fixed.map(|(_, owner, name)| ((owner, name.to_owned()), None)).collect();
    let is_changeable = !model.has_init_vars();
    let has_setters = options.has_setters();
    let is_frozen = options.frozen.is_some();
    let maybes: Vec<_> = model.fields().map(|field| model.has_maybe_setter(field)).collect();
    for (field, has_maybe) in model.bodies.iter_mut().flat_map(|body| &mut body.fields).zip(maybes)
    {
        let stem = field.stem().unraw().to_string();
        let is_built = field.is_init() && (has_builder || has_copies);
        let is_edited = field.options.edit.is_some();
        let is_vec = matches!(types::kind(&field.ty), types::Kind::Vec(_));
        let names = [
            (has_getters && field.has_getter(), Owner::Model, stem.clone()),
            (is_built, Owner::Builder, stem),
            (is_built && has_maybe, Owner::Builder, field.method("maybe")),
            (field.is_init() && is_changeable && has_copies, Owner::Model, field.method("with")),
            (field.is_init() && is_changeable && has_setters, Owner::Model, field.method("set")),
            (is_edited, Owner::Model, field.method("map")),
            (is_edited && !is_frozen, Owner::Model, field.method("edit")),
            (is_edited && !is_frozen && is_vec, Owner::Model, field.method("push")),
        ];
        let names: Vec<_> =
            names.into_iter().filter(|name| name.0).map(|(_, owner, name)| (owner, name)).collect();
        if let Some(((_, name), other)) = names.iter().find_map(|name| taken.get_key_value(name)) {
            let whose = other.as_ref().map_or_else(
                || "the generated method".into(),
                |other| format!("`{other}`'s method"),
            );
            let fix = if field.is_init_var {
                "rename the init var"
            } else {
                "add `#[model(method = another_name)]` to the field"
            };
            errors.add(
                field.stem().span(),
                format!("the methods of `{}` collide with {whose} `{name}`; {fix}", field.name),
            );
            field.options.no_methods = true;
        } else {
            taken.extend(names.into_iter().map(|name| (name, Some(field.name.clone()))));
        }
    }
}
