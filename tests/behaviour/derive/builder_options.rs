//! `builder(clone, maybe)`.

use model_core::Model;

use crate::support::issues;

#[derive(Model)]
#[model(builder(clone, maybe))]
struct Server<T> {
    host: String,
    tag: T,
    #[model(default = 80, ge = 1, try_into)]
    port: u16,
    #[model(default = "/", readonly)]
    root: String,
    #[model(computed = self.host.len())]
    length: usize,
}

#[test]
fn a_cloned_builder_is_a_template() {
    let template = Server::builder().tag('a').port(8080);
    let [first, second] = ["a", "bc"].map(|host| template.clone().host(host).build().unwrap());
    assert_eq!((first.port(), second.port(), second.length()), (8080, 8080, 2));
    assert_eq!(issues(template.port(-1).host("a").clone().build()), ["port out_of_range"]);
    assert_eq!(first.replace().port(1).clone().build().unwrap().host(), "a");
}

#[test]
fn none_leaves_the_default_or_the_original_value() {
    let builder = Server::builder().host("a").tag(());
    let server = builder.clone().maybe_port(Some(81)).maybe_root(None).build().unwrap();
    assert_eq!((server.port(), server.root()), (81, "/"));
    assert_eq!(server.replace().maybe_port(None).build().unwrap().port(), 81);
    assert_eq!(builder.clone().maybe_port(None).build().unwrap().port(), 80);
    assert_eq!(issues(builder.maybe_port(Some(0)).build()), ["port out_of_range"]);
}
