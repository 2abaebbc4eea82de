//! The schemas of URLs, some of which the format `uri` refuses.

use model_core::Model;
use schemars::generate::SchemaSettings;
use serde_json::json;
use url::Url;

#[derive(Model)]
#[model(serde, schema)]
struct Links {
    #[model(url)]
    text: String,
    #[model(each(url(schemes = ["https"])))]
    secure: Vec<String>,
    parsed: Url,
}

#[test]
fn the_schema_for_writing_accepts_every_url_that_is_written() {
    let generator = SchemaSettings::default().for_serialize().into_generator();
    let schema = generator.into_root_schema_for::<Links>().to_value();
    let validator = jsonschema::options().should_validate_formats(true).build(&schema).unwrap();
    for url in
        ["https://example.com/?ids[]=1", "https://example.com/100%", "HTTPS://bücher.example/é"]
    {
        let links = Links::new(url, vec![url.into()], url.parse().unwrap()).unwrap();
        assert!(validator.is_valid(&json!(links)), "{url}");
    }
    assert!(!validator.is_valid(&json!({"text": "/path", "secure": [], "parsed": "a:b"})));
}

#[test]
fn the_schema_for_reading_names_the_format() {
    let schema = schemars::schema_for!(Links);
    assert_eq!(schema.pointer("/properties/text/format").unwrap(), "uri");
    assert_eq!(schema.pointer("/properties/parsed/format").unwrap(), "uri");
}
