//! A typed patch of a field that tells an absent key from `null`.

use model_core::{Model, json};

#[derive(Model, Clone)]
#[model(serde, patch(NotePatch: note))]
struct Update {
    #[model(null = keep)]
    note: Option<Option<u8>>,
}

#[test]
fn what_is_written_reads_back_equal() {
    for note in [None, Some(None), Some(Some(Some(1)))] {
        let patch = NotePatch { note };
        assert_eq!(json::from_str(&json::to_string(&patch).unwrap()).as_ref(), Ok(&patch));
        let bytes = rmp_serde::to_vec(&patch).unwrap();
        assert_eq!(rmp_serde::from_slice::<NotePatch>(&bytes).unwrap(), patch);
    }
}

#[test]
fn a_second_null_is_written_only_where_the_format_has_one() {
    let patch = NotePatch::between(&Update::new(), &Update::new().with_note(Some(None)));
    assert_eq!(patch.note, Some(Some(None)));
    let error = serde_json::to_string(&patch).unwrap_err();
    assert!(error.to_string().contains("`Some(Some(None))` cannot be written"), "{error}");
    assert!(json::to_string(&patch).is_err());
    assert!(rmp_serde::to_vec(&patch).is_err());
    let bytes = postcard::to_allocvec(&patch).unwrap();
    assert_eq!(postcard::from_bytes::<NotePatch>(&bytes).unwrap(), patch);
}
