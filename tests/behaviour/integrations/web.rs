use axum::body::{Body, to_bytes};
use axum::extract::{FromRequest, Request};
use axum::response::{IntoResponse, Response};
use model_core::Model;
use model_core::axum::{Form, Json, Query};
use serde_json::{Value, json};

#[derive(Model)]
#[model(serde)]
struct Search {
    #[model(min_len = 2)]
    text: String,
    page: u8,
}

const JSON: &str = "application/json";
const FORM: &str = "application/x-www-form-urlencoded";

fn post(content_type: &str, body: impl Into<Body>) -> Request {
    Request::post("/?text=a+%C3%A9&page=1")
        .header("content-type", content_type)
        .body(body.into())
        .unwrap()
}

async fn parts(response: Response) -> (u16, String, Value) {
    let status = response.status().as_u16();
    let content_type = response.headers()["content-type"].to_str().unwrap().to_owned();
    (
        status,
        content_type,
        serde_json::from_slice(&to_bytes(response.into_body(), usize::MAX).await.unwrap()).unwrap(),
    )
}

/// The status and the codes of a rejection.
async fn refusal<E: FromRequest<()>>(request: Request) -> (u16, Vec<String>) {
    let (status, content_type, problem) =
        parts(E::from_request(request, &()).await.err().unwrap().into_response()).await;
    assert_eq!(
        (content_type.as_str(), &problem["status"]),
        ("application/problem+json", &json!(status))
    );
    (
        status,
        problem["issues"]
            .as_array()
            .unwrap()
            .iter()
            .map(|issue| issue["code"].as_str().unwrap().into())
            .collect(),
    )
}

#[tokio::test]
async fn each_extractor_gives_the_model() {
    let expected = Search::new("a é", 1).unwrap();
    let json = post("Application/Merge-Patch+JSON; charset=UTF-8", r#"{"text":"a é","page":1}"#);
    assert_eq!(Json::<Search>::from_request(json, &()).await.unwrap().0, expected);
    assert_eq!(
        Form::<Search>::from_request(post(FORM, "page=1&text=a%20%c3%a9"), &()).await.unwrap().0,
        expected
    );
    assert_eq!(Query::<Search>::from_request(post(JSON, ""), &()).await.unwrap().0, expected);
}

#[tokio::test]
async fn each_issue_has_its_status() {
    let both = vec!["too_short".to_owned(), "required".into()];
    assert_eq!(refusal::<Json<Search>>(post(JSON, r#"{"text":"a"}"#)).await, (422, both.clone()));
    assert_eq!(refusal::<Form<Search>>(post(FORM, "text=a")).await, (422, both));
    assert_eq!(refusal::<Json<Search>>(post(JSON, "{")).await, (400, vec!["syntax".into()]));
    assert_eq!(refusal::<Form<Search>>(post(FORM, "text=%ff%ff")).await.0, 400);
    assert_eq!(
        refusal::<Json<Search>>(post(JSON, " ".repeat(3 << 20))).await,
        (413, vec!["limit_exceeded".into()])
    );
    for content_type in ["text/plain", "", "application/json; charset=latin1"] {
        assert_eq!(refusal::<Json<Search>>(post(content_type, "\"é\"")).await.0, 415);
    }
    assert_eq!(refusal::<Form<Search>>(post(JSON, "")).await.0, 415);
}

#[tokio::test]
async fn models_and_errors_are_responses() {
    let response = |text: &str| Search::new(text, 1).map(Json).into_response();
    assert_eq!(parts(response("ab")).await, (200, JSON.into(), json!({"text": "ab", "page": 1})));
    assert_eq!(parts(response("a")).await.0, 422);
    assert_eq!(parts(Json(f64::NAN).into_response()).await.0, 500);
}

#[tokio::test]
async fn what_axums_own_extractors_accept_is_accepted() {
    let expected = Search::new("ab", 1).unwrap();
    let text = r#"{"text":"ab","page":1}"#;
    let latin = post("application/json; charset=ISO-8859-1", text);
    assert_eq!(
        Option::<Json<Search>>::from_request(latin, &()).await.unwrap().unwrap().0,
        expected
    );
    assert_eq!(Option::<Json<Search>>::from_request(Request::default(), &()).await.unwrap(), None);
    assert_eq!(refusal::<Option<Json<Search>>>(post("text/plain", text)).await.0, 415);
    assert_eq!(Json::from_bytes(b"[1]"), Ok(json!([1]).into()));
    assert_eq!(Json::<u8>::default().0, 0);

    let uri = "/?text=ab&page=1&utm=%e9&%e9=1".parse().unwrap();
    assert_eq!(Query::<Search>::try_from_uri(&uri).unwrap().0, expected);
    let form = Form(expected).into_response();
    assert_eq!(form.headers()["content-type"], FORM);
    assert_eq!(to_bytes(form.into_body(), usize::MAX).await.unwrap(), "text=ab&page=1");
}

#[tokio::test]
async fn a_body_may_be_a_serde_type_whose_models_report_all_issues() {
    #[derive(serde::Deserialize)]
    struct Batch {
        #[serde(rename = "all")]
        _all: Vec<Search>,
    }
    let (status, codes) = refusal::<Json<Batch>>(post(JSON, r#"{"all":[{},{"text":""}]}"#)).await;
    assert_eq!((status, codes.join(" ")), (422, "required required too_short required".into()));
}
