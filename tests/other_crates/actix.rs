//! The actix-web extractors, beside axum's.

use std::io::Write;

use actix_web::test::{TestRequest, call_service, init_service, read_body};
use actix_web::{App, HttpResponse, web};
use axum::extract::FromRequest;
use axum::response::IntoResponse;
use model_core::{Model, ValidationError, actix};

#[derive(Model)]
#[model(serde)]
struct Search {
    #[model(min_len = 2)]
    text: String,
    #[model(le = 9)]
    page: u8,
}

const JSON: &str = "application/json";
const FORM: &str = "application/x-www-form-urlencoded";

fn next_page(search: &Search) -> Result<Search, ValidationError> {
    search.with_page(search.page() + 1)
}

/// The status, the content type and the body.
type Answer = (u16, String, String);

async fn actix_answer(request: TestRequest, configure: fn(&mut web::ServiceConfig)) -> Answer {
    let json = async |search: actix::Json<Search>| next_page(&search).map(actix::Json);
    let form = async |search: actix::Form<Search>| next_page(&search).map(actix::Form);
    let query = async |search: actix::Query<Search>| next_page(&search).map(actix::Json);
    let app = App::new()
        .configure(configure)
        .route("/json", web::post().to(json))
        .route("/form", web::post().to(form))
        .route("/query", web::post().to(query));
    let response = call_service(&init_service(app).await, request.to_request()).await;
    let content_type = response.headers().get("content-type").map(|name| name.to_str().unwrap());
    let content_type = content_type.unwrap_or_default().to_owned();
    let status = response.status().as_u16();
    (status, content_type, String::from_utf8(read_body(response).await.into()).unwrap())
}

async fn axum_answer(uri: &str, content_type: &str, body: &[u8]) -> Answer {
    use model_core::axum::{Form, Json, Query};

    let request = axum::extract::Request::post(uri).header("content-type", content_type);
    let request = request.body(body.to_vec().into()).unwrap();
    let response = match uri {
        "/json" => Json::from_request(request, &())
            .await
            .map(|Json(search)| next_page(&search).map(Json))
            .into_response(),
        "/form" => Form::from_request(request, &())
            .await
            .map(|Form(search)| next_page(&search).map(Form))
            .into_response(),
        _ => Query::from_request(request, &())
            .await
            .map(|Query(search)| next_page(&search).map(Json))
            .into_response(),
    };
    let content_type = response.headers()["content-type"].to_str().unwrap().to_owned();
    let status = response.status().as_u16();
    let body = axum::body::to_bytes(response.into_body(), usize::MAX).await.unwrap();
    (status, content_type, String::from_utf8(body.into()).unwrap())
}

fn post(uri: &str, content_type: &str, body: &[u8]) -> TestRequest {
    TestRequest::post()
        .uri(uri)
        .insert_header(("content-type", content_type))
        .set_payload(body.to_vec())
}

#[actix_web::test]
async fn the_same_requests_get_the_same_answers() {
    let large = vec![b' '; 3 << 20];
    let deep = format!(r#"{{"other":{}{}}}"#, "[".repeat(200), "]".repeat(200));
    let cases: &[(u16, &str, &str, &[u8])] = &[
        (200, "/json", JSON, br#"{"text":"ab","page":1}"#),
        (200, "/json", "Application/Merge-Patch+JSON; charset=UTF-8", br#"{"text":"ab","page":1}"#),
        (200, "/json", "application/json; charset=latin1", br#"{"text":"ab","page":1}"#),
        (422, "/json", JSON, br#"{"text":"ab","page":9}"#),
        (422, "/json", JSON, br#"{"text":"a","page":"1","page":2}"#),
        (400, "/json", JSON, b"\n\n {\"text\":,}"),
        (400, "/json", JSON, b""),
        (400, "/json", JSON, b"{\"text\":\"\xff\xff\"}"),
        (400, "/json", JSON, deep.as_bytes()),
        (413, "/json", JSON, &large),
        (415, "/json", "text/plain", b"{}"),
        (415, "/json", "", b"{}"),
        (415, "/json", "application/json; charset=latin1", b"\"\xe9\""),
        (200, "/form", FORM, b"page=1&text=a+%C3%A9&other=%ff"),
        (422, "/form", FORM, b"text=a"),
        (400, "/form", FORM, b"text=%ff%ff&page=1"),
        (413, "/form", FORM, &large),
        (415, "/form", JSON, b"text=ab&page=1"),
        (415, "/form", "application/x-www-form-urlencoded; charset=latin1", b"text=\xe9\xe9"),
        (200, "/query?text=a+%C3%A9&page=1", "", b""),
        (422, "/query?page=x", "", b""),
        (400, "/query?text=%ff%ff", "", b""),
    ];
    for &(status, uri, content_type, body) in cases {
        let answer = actix_answer(post(uri, content_type, body), |_| {}).await;
        assert_eq!(answer, axum_answer(uri, content_type, body).await);
        assert_eq!(answer.0, status, "{answer:?}");
    }
}

#[actix_web::test]
async fn the_applications_limits_and_content_types_apply() {
    let configure = |service: &mut web::ServiceConfig| {
        let json = web::JsonConfig::default().limit(30).content_type(|name| name == "text/plain");
        service.app_data(json).app_data(web::Data::new(web::FormConfig::default().limit(1 << 20)));
    };
    let status = async |request| actix_answer(request, configure).await.0;
    assert_eq!(status(post("/json", "text/plain", br#"{"text":"ab","page":1}"#)).await, 200);
    assert_eq!(status(post("/json", JSON, br#"{"text":"ab",           "page":1}"#)).await, 413);

    let long = format!("page=1&text={}", "a".repeat(40_000));
    assert_eq!(status(post("/form", FORM, long.as_bytes())).await, 200);
    assert_eq!(actix_answer(post("/form", FORM, long.as_bytes()), |_| {}).await.0, 413);
}

#[actix_web::test]
async fn an_error_handler_gets_what_it_got_before_but_not_issues() {
    let configure = |service: &mut web::ServiceConfig| {
        service.app_data(web::JsonConfig::default().error_handler(|error, _| {
            let response = HttpResponse::Conflict().finish();
            actix_web::error::InternalError::from_response(error, response).into()
        }));
    };
    assert_eq!(actix_answer(post("/json", JSON, b"{"), configure).await.0, 409);
    assert_eq!(actix_answer(post("/json", JSON, b"{}"), configure).await.0, 422);
}

#[actix_web::test]
async fn a_compressed_body_is_read() {
    let status = async |uri, content_type, body: &str| {
        let mut encoder = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
        encoder.write_all(body.as_bytes()).unwrap();
        let request = post(uri, content_type, &encoder.finish().unwrap());
        actix_answer(request.insert_header(("content-encoding", "gzip")), |_| {}).await.0
    };
    assert_eq!(status("/json", JSON, r#"{"text":"ab","page":1}"#).await, 200);
    assert_eq!(status("/json", JSON, r#"{"text":"a"}"#).await, 422);
    assert_eq!(status("/json", JSON, "{").await, 400);
    assert_eq!(status("/form", FORM, "text=a+%C3%A9&page=1").await, 200);
    assert_eq!(status("/form", FORM, "text=%ff%ff&page=1").await, 400);
}
