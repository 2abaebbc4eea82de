//! Views and `push_x` keep the order of a field's normalizers.

use model_core::Model;

fn capitalize(text: String) -> String {
    text.get(..1).unwrap_or("").to_uppercase() + text.get(1..).unwrap_or("")
}

#[derive(Model, Clone)]
#[model(view(#[model(open)] NewUser: name), patch(#[model(manual(Parser))] UserPatch: name))]
struct User {
    #[model(trim, lowercase, normalize = capitalize)]
    name: String,
}

#[test]
fn a_view_that_is_not_trusted_keeps_the_result_of_a_function() {
    let ann = User::new("ANN");
    assert_eq!(User::try_from(NewUser::new("ANN")).unwrap().name(), "Ann");
    assert_eq!(User::try_from(NewUser { name: " aNN".into() }).unwrap().name(), "Ann");
    assert_eq!(UserPatch::between(&ann, &User::new("BOB")).apply_to(&ann).unwrap().name(), "Bob");
}

#[test]
fn the_items_that_a_function_makes_of_a_pushed_one_are_normalized_once() {
    fn split(tags: Vec<String>) -> Vec<String> {
        tags.iter().flat_map(|tag| tag.split(',')).map(String::from).collect()
    }

    fn escape(tag: String) -> String {
        tag.replace('&', "&amp;")
    }

    #[derive(Model, Clone)]
    struct Post {
        #[model(edit, normalize = split, each(trim, normalize = escape))]
        tags: Vec<String>,
    }
    let mut post = Post::new(vec!["&".into()]);
    post.push_tags("a, &").unwrap();
    post.push_tags("&amp;").unwrap();
    assert_eq!(post.tags(), ["&amp;", "a", "&amp;", "&amp;amp;"]);
}
