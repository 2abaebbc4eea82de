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
    let mut fixed = vec![
        (Owner::Builder, "build"),
        (Owner::Model, "builder"),
        (Owner::Model, "replace"),
        (Owner::Model, "into_tuple"),
    ];
    fixed.extend(model.options.kw_only.is_none().then_some((Owner::Model, "new")));
    if model.newtype().is_some() {
        fixed.extend([(Owner::Model, "get"), (Owner::Model, "into_inner")]);
    }
    let mut taken: HashMap<_, _> =
        fixed.into_iter().map(|(owner, name)| ((owner, name.to_owned()), None)).collect();
    let (copies, frozen) = (!model.has_init_vars(), model.options.frozen.is_some());

    for field in model.bodies.iter_mut().flat_map(|body| &mut body.fields) {
        let stem = field.stem().unraw().to_string();
        let names = [
            (field.has_getter(), Owner::Model, stem.clone()),
            (field.is_init(), Owner::Builder, stem),
            (
                field.is_init() && types::optional(&field.ty).is_some(),
                Owner::Builder,
                field.method("maybe"),
            ),
            (field.is_init() && copies, Owner::Model, field.method("with")),
            (field.is_init() && copies && !frozen, Owner::Model, field.method("set")),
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
