//! BSON, and a format behind erased-serde.

use bson::oid::ObjectId;
use bson::{Bson, Document, doc};
use model_core::Model;

#[test]
fn bson_leaves_out_an_optional_field() {
    #[derive(Model)]
    #[model(serde)]
    struct Item {
        #[serde(rename = "_id", skip_serializing_if = "Option::is_none")]
        id: Option<ObjectId>,
        #[serde(skip_serializing_if = "Vec::is_empty")]
        required: Vec<u8>,
    }
    let bytes = bson::serialize_to_vec(&Item::new(vec![])).unwrap();
    assert_eq!(Document::from_reader(&*bytes).unwrap(), doc! {"required": []});
    assert_eq!(bson::deserialize_from_slice::<Item>(&bytes).unwrap(), Item::new(vec![]));

    let stored = doc! {"_id": null, "required": []}.to_vec().unwrap();
    assert_eq!(bson::deserialize_from_slice::<Item>(&stored).unwrap(), Item::new(vec![]));
}

#[test]
fn a_flattened_bson_document_keeps_its_types() {
    #[derive(Model)]
    #[model(serde)]
    struct Item {
        #[serde(flatten)]
        rest: Document,
    }
    let document = doc! {
        "long": 1_i64, "short": 1_i32, "negative": -1_i32, "float": 1.0,
        "nested": [{"long": 2_i64}], "id": ObjectId::from_bytes([7; 12]),
        "time": bson::DateTime::from_millis(5), "nothing": Bson::Null,
    };
    let item: Item = bson::deserialize_from_slice(&document.to_vec().unwrap()).unwrap();
    assert_eq!(item.rest, document);
    assert_eq!(bson::deserialize_from_document::<Item>(document.clone()).unwrap().rest, document);
}

#[test]
fn a_flattened_ron_value_keeps_its_width() {
    #[derive(Model)]
    #[model(serde)]
    struct Item {
        #[serde(flatten)]
        rest: std::collections::BTreeMap<String, ron::Value>,
    }
    let text = r#"{"a": 1, "b": -300, "c": 0.5}"#;
    assert_eq!(ron::from_str::<Item>(text).unwrap().rest, ron::from_str(text).unwrap());
}

#[test]
fn erased_serde_never_turns_an_absent_field_into_null() {
    #[derive(Model)]
    #[model(serde)]
    struct Update {
        #[model(null = keep)]
        note: Option<Option<u8>>,
    }
    let erased = |note| -> Box<dyn erased_serde::Serialize> { Box::new(Update { note }) };
    let error = rmp_serde::to_vec_named(&erased(None)).unwrap_err();
    assert!(error.to_string().contains("null = keep"), "{error}");
    assert_eq!(serde_json::to_string(&erased(None)).unwrap(), "{}");
    for note in [Some(None), Some(Some(1))] {
        let bytes = rmp_serde::to_vec_named(&erased(note)).unwrap();
        assert_eq!(rmp_serde::from_slice::<Update>(&bytes).unwrap().note, note);
    }
}
