/// After a change of wording, run with `TRYBUILD=overwrite`, and read each `.stderr` that changed.
#[test]
fn each_mistake_gives_one_clear_error() {
    trybuild::TestCases::new().compile_fail("*/*.rs");
}
