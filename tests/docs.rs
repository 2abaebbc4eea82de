//! Runs the examples of the README and the manual as doctests.

macro_rules! pages {
    ($($name:ident $path:literal)*) => {$(
        #[cfg(doctest)]
        #[doc = include_str!($path)]
        mod $name {}
    )*};
}

pages! {
    attributes "../docs/attributes.md"
    domain "../docs/domain.md"
    errors "../docs/errors.md"
    files "../docs/files.md"
    from_python "../docs/from-python.md"
    from_serde "../docs/from-serde.md"
    hooks "../docs/hooks.md"
    integrations "../docs/integrations.md"
    messages "../docs/messages.md"
    metadata "../docs/metadata.md"
    open_models "../docs/open-models.md"
    reading "../docs/reading.md"
    readme "../README.md"
    rules "../docs/rules.md"
    settings "../docs/settings.md"
    stored_data "../docs/stored-data.md"
    tutorial "../docs/tutorial.md"
    values "../docs/values.md"
    writing_files "../docs/writing-files.md"
}
