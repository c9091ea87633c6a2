//! The order in which people expect names.

/// Sorts `D2` before `D10`, whatever the letter case.
pub(crate) fn natural(text: &str) -> String {
    let (mut key, small) = (String::new(), text.to_lowercase());
    for run in small
        .as_bytes()
        .chunk_by(|a, b| a.is_ascii_digit() == b.is_ascii_digit())
        .map(String::from_utf8_lossy)
    {
        if run.starts_with(|letter: char| letter.is_ascii_digit()) {
            let digits = run.trim_start_matches('0');
            key += &format!("{:03}{digits}", digits.len());
        } else {
            key += &run;
        }
    }
    key
}

#[cfg(test)]
#[test]
fn numbers_count_as_numbers() {
    let mut names = ["d10", "D2", "D02.10", "Tür 1", "D02.9", "10", "9"];
    names.sort_by_key(|name| natural(name));
    assert_eq!(names, ["9", "10", "D2", "D02.9", "D02.10", "d10", "Tür 1"]);
}
