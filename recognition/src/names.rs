//! What the name of a style or a material says of glass.

/// Words for glass, in small letters.
const GLASS: &str = "glass glasses glazing glazed glas glazen beglazing verre verres vitre vitres vitré vitrée vitrage \
    vidrio vidrios cristal acristalamiento vidro vidros vidraça vidre vetro vetri vetrata szkło szklo szyba szyby \
    sklo skla steklo staklo üveg sticlă lasi klaas stikls stiklas gler стекло скло остекление стеклопакет γυαλί זכוכית زجاج";
/// How compounds end that are glass, as `Isolierglas` is, and how they start.
const ENDINGS: &str = "glas glass glazing glasung vitrage lasi sklo üveg";
const STARTS: &str = "glasscheibe glasfläche glasfüllung glaspane glasspane vetrocamera";
/// Words of scripts that have no spaces.
const UNSPACED: &str = "玻璃 ガラス 硝子 유리 กระจก";
/// What has such a word in it and is no glass, with its words run together.
const OTHERS: &str = "fiberglas fibreglas glassfib glasfib glasfaser glasvezel glasswool glaswol douglas fibredeverre lainedeverre \
    fibradevidr fibradivetro glazingbar glazingbead glassbead glazedtile 玻璃钢 玻璃鋼 玻璃纤维 ガラス繊維 유리섬유";
/// What can be seen through, and is no glass.
const SCREENS: &str = "mesh screen flyscreen insect mosquito net netting gauze curtain blind blinds shade insektenschutz fliegengitter \
    vorhang gardine hor gaas moustiquaire rideau mosquitera mosquiteiro zanzariera moskitiera";

/// Its words in small letters. A capital after a small letter starts one, as in `ClearGlass`.
fn words(name: &str) -> Vec<String> {
    let mut spaced = String::new();
    for letter in name.chars() {
        if letter.is_uppercase() && spaced.ends_with(char::is_lowercase) {
            spaced.push(' ');
        }
        spaced.push(letter);
    }
    let words = spaced.split(|letter: char| !letter.is_alphabetic());
    words.filter(|word| !word.is_empty()).map(str::to_lowercase).collect()
}

fn any_of(list: &str, fits: impl FnMut(&str) -> bool) -> bool {
    list.split(' ').any(fits)
}

/// Whether a style or a material of this name is glass.
pub fn is_glass(name: &str) -> bool {
    let words = words(name);
    let is_word = |word: &String| {
        any_of(GLASS, |known| word == known)
            || any_of(ENDINGS, |ending| word.ends_with(ending))
            || any_of(STARTS, |start| word.starts_with(start))
    };
    (words.iter().any(is_word) || any_of(UNSPACED, |word| name.contains(word))) && {
        let whole = words.concat();
        !any_of(OTHERS, |other| whole.contains(other))
    }
}

/// Whether it is an insect screen, a blind or the like. A curtain wall is none.
pub(crate) fn is_screen(name: &str) -> bool {
    let words = words(name);
    words.iter().any(|word| any_of(SCREENS, |known| word == known))
        && !words.iter().any(|word| word == "wall")
        && !is_glass(name)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn glass_is_told_by_whole_words() {
        for name in
            ["Glass", "M_ClearGlass01", "Isolierglas 3-fach", "透明玻璃", "유리", "Lasi", "SKLO", "Стекло"]
        {
            assert!(is_glass(name), "{name}");
        }
        for name in
            ["Fiberglass, white", "Glasgow Oak", "Douglas fir", "Glass Fibre", "Vitreous enamel", "玻璃钢"]
        {
            assert!(!is_glass(name), "{name}");
        }
    }

    #[test]
    fn a_screen_is_no_glass_unless_it_says_so() {
        assert_eq!(
            ["Insect mesh", "Glass screen", "Curtain Wall panel"].map(is_screen),
            [true, false, false]
        );
    }
}
