use std::collections::BTreeMap;

use axum::response::IntoResponse;
use jiff::civil::Date;
use model_core::axum::Problem;
use model_core::values::{Currency, DateRange, Email, Money, Percentage};
use model_core::{Model, json};
use serde_json::{Value, json};
use utoipa::openapi::path::ParameterIn;
use utoipa::openapi::{RefOr, Schema};
use utoipa::{IntoParams, OpenApi, PartialSchema, ToSchema};

use crate::support::export;

/// A product.
#[derive(Model)]
#[model(serde, schema, openapi)]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
struct Product {
    /// As on the label.
    #[model(min_len = 1, pattern = "^[A-Z]")]
    #[serde(alias = "name")]
    short_name: String,
    #[model(gt = 0)]
    price: Money,
    #[model(default = 1, one_of = [1, 6])]
    pack: u8,
    #[model(default, unique, each(max_len = 3))]
    tags: Vec<String>,
    #[model(default, keys(min_len = 2))]
    sizes: BTreeMap<String, (u8, bool)>,
    rest: Option<(Email, Percentage)>,
    #[model(computed = self.pack > 1)]
    is_bulk: bool,
}

#[derive(Clone, Debug, PartialEq, serde::Serialize, serde::Deserialize, ToSchema)]
struct Foreign {
    note: String,
    #[schema(no_recursion)]
    nodes: Vec<Node>,
}

#[derive(Model, Clone)]
#[model(serde, openapi)]
struct Page<T> {
    items: Vec<T>,
}

#[derive(Model, Clone)]
#[model(serde, openapi)]
#[serde(tag = "kind")]
enum Node {
    Leaf { since: Date, foreign: Option<Foreign> },
    Branch { first: Box<Node>, others: Page<Node> },
}

#[derive(Model)]
#[model(serialize, openapi)]
#[serde(rename = "Größe")]
struct Receipt {
    period: Option<DateRange>,
    currency: Currency,
}

#[derive(Model)]
#[model(deserialize, openapi)]
struct Paging {
    #[model(ge = 1)]
    page: u32,
}

#[derive(Model)]
#[model(deserialize, openapi)]
struct Search {
    /// What to look for.
    #[model(min_len = 2)]
    #[serde(alias = "q")]
    text: String,
    #[model(default = 20, le = 100)]
    limit: u8,
    above: Option<Money>,
    #[model(ge = 1)]
    year: Option<u16>,
    #[serde(flatten)]
    paging: Paging,
    #[model(computed = self.limit > 9)]
    is_long: bool,
}

#[derive(Model)]
#[model(deserialize, openapi)]
#[into_params(parameter_in = Path)]
struct Shop {
    shop: Option<u8>,
}

#[utoipa::path(post, path = "/{shop}", params(Shop, Search), request_body = Node, responses(
    (status = 200, description = "Found", body = Page<Product>),
    (status = 201, description = "Made", body = Receipt),
    (status = 202, description = "Sent", body = Vec<Email>),
    (status = 422, description = "Refused", body = Problem),
))]
#[expect(dead_code, reason = "only its description is used")]
fn search() {}

#[derive(OpenApi)]
#[openapi(paths(search))]
struct Api;

fn accepts(name: &str, value: &Value) -> bool {
    let mut document = json!(Api::openapi());
    document["$ref"] = format!("#/components/schemas/{name}").into();
    jsonschema::draft202012::new(&document).unwrap().is_valid(value)
}

#[test]
fn a_component_says_what_the_json_schema_does() {
    let mut schema = schemars::schema_for!(Product).to_value();
    schema
        .as_object_mut()
        .unwrap()
        .retain(|key, _| !["$schema", "$defs", "title"].contains(&key.as_str()));
    let expected: Value =
        serde_json::from_str(&schema.to_string().replace("#/$defs/", "#/components/schemas/"))
            .unwrap();
    assert_eq!(json!(Product::schema()), expected);

    let RefOr::T(Schema::Object(object)) = Product::schema() else { panic!("no object") };
    assert!(
        matches!(&object.properties["shortName"], RefOr::T(Schema::Object(name)) if name.min_length == Some(1))
    );
}

#[test]
fn the_document_has_each_component_that_it_refers_to() {
    let document = json!(Api::openapi());
    export("openapi/models.json", &Api::openapi());
    let schemas = document["components"]["schemas"].as_object().unwrap();
    assert_eq!(
        schemas.keys().map(String::as_str).collect::<Vec<_>>().join(" "),
        "Currency DateRange Email Foreign Gru00f6u00dfe Money Node Page_Node Page_Product Percentage Problem Product"
    );
    for reference in document.to_string().split("\"#/components/schemas/").skip(1) {
        assert!(schemas.contains_key(reference.split('"').next().unwrap()), "{reference}");
    }
    assert_eq!(schemas["DateRange"]["properties"]["start"]["format"], "date");
    assert_eq!(schemas["Gru00f6u00dfe"]["required"], json!(["period", "currency"]));
}

#[test]
fn components_give_the_verdicts_of_the_reader() {
    let leaf = |note: Value| json!({"kind": "Leaf", "since": "2026-01-31", "foreign": {"note": note, "nodes": []}});
    for (valid, note) in [(true, json!("a")), (false, json!(1))] {
        let node =
            json!({"kind": "Branch", "first": leaf(json!("")), "others": {"items": [leaf(note)]}});
        assert_eq!(
            (accepts("Node", &node), json::from_str::<Node>(&node.to_string()).is_ok()),
            (valid, valid)
        );
    }
    for (valid, amount) in [(true, 1), (false, 0)] {
        let page =
            json!({"items": [{"name": "A", "price": {"amount": amount, "currency": "EUR"}}]});
        assert_eq!(accepts("Page_Product", &page), valid);
    }
}

#[tokio::test]
async fn the_problem_document_is_as_described() {
    let response = json::from_str::<Product>(r#"{"tags": ["long"]}"#).unwrap_err().into_response();
    let body = axum::body::to_bytes(response.into_body(), usize::MAX).await.unwrap();
    assert!(
        accepts("Problem", &serde_json::from_slice(&body).unwrap())
            && !accepts("Problem", &json!({}))
    );
}

#[test]
fn parameters_follow_the_fields() {
    let parameters = json!(Search::into_params(|| None));
    let brief =
        |one: &Value| format!("{} {} {}", one["name"], one["in"], one["required"]).replace('"', "");
    assert_eq!(
        parameters.as_array().unwrap().iter().map(brief).collect::<Vec<_>>(),
        [
            "text query true",
            "limit query false",
            "above query false",
            "year query false",
            "page query true"
        ]
    );
    assert_eq!(
        (&parameters[0]["description"], &parameters[0]["schema"]),
        (&json!("What to look for."), &json!({"type": "string", "minLength": 2}))
    );
    assert_eq!(
        (
            &parameters[1]["schema"]["default"],
            &parameters[2]["style"],
            &parameters[3]["schema"]["type"]
        ),
        (&json!(20), &json!("deepObject"), &json!("integer"))
    );
    assert_eq!(brief(&json!(Shop::into_params(|| None))[0]), "shop path true");
    assert_eq!(
        brief(&json!(Paging::into_params(|| Some(ParameterIn::Header)))[0]),
        "page header true"
    );
}

#[test]
fn a_list_has_its_keywords_once_and_in_their_typed_places() {
    #[derive(Model)]
    #[model(serde, openapi)]
    struct Lists {
        /// Some tags.
        #[model(min_len = 1, unique)]
        tags: Vec<String>,
        maybe: Option<Vec<Vec<u8>>>,
        pair: [u8; 2],
    }
    for schema in [Lists::schema(), Problem::schema()] {
        let text = serde_json::to_string(&schema).unwrap();
        assert_eq!(json::from_str::<Value>(&text), Ok(json!(schema)));
        serde_json::from_str::<RefOr<Schema>>(&text).unwrap();
    }
    let RefOr::T(Schema::Object(object)) = Lists::schema() else { panic!("no object") };
    let RefOr::T(Schema::Array(tags)) = &object.properties["tags"] else { panic!("no array") };
    assert_eq!((tags.min_items, tags.unique_items), (Some(1), true));
    assert_eq!(json!(object.properties["maybe"])["type"], json!(["array", "null"]));
}

#[test]
fn a_generic_component_is_named_by_the_names_of_its_arguments() {
    macro_rules! item {
        ($module:ident $name:literal $ty:ty) => {
            mod $module {
                #[derive(model_core::Model)]
                #[model(serde, schema, openapi)]
                #[serde(rename = $name)]
                pub struct Item($ty);
            }
        };
    }
    item!(a "AItem" u8);
    item!(b "BItem" bool);
    #[derive(Model)]
    #[model(serde, schema, openapi)]
    struct Both<T>(T, u8);
    #[derive(Model)]
    #[model(serde, openapi)]
    struct All {
        a: Page<a::Item>,
        b: Page<b::Item>,
        c: Page<Vec<a::Item>>,
        d: Both<Vec<Both<b::Item>>>,
        e: Page<Page<b::Item>>,
        f: Both<u8>,
    }
    let mut components = Vec::new();
    All::schemas(&mut components);
    let mut names: Vec<_> = components.iter().map(|(name, _)| name.as_str()).collect();
    names.sort_unstable();
    for name in [
        "Page_AItem",
        "Page_BItem",
        "Page_Vec_AItem",
        "Both_Vec_Both_BItem",
        "Page_Page_BItem",
        "Both_u8",
    ] {
        assert!(names.contains(&name), "{name} in {names:?}");
    }
}
