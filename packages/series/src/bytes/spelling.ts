// Spelling checks that tell real text from the nonsense that a wrong code page produces.
// They are needed because one short header is too little text for statistical detection alone.

/** The non-ASCII letters of each language, grouped by the family of code pages that the language uses. */
const ALPHABETS = {
  western: ['äöüßé', 'àâçéèêëîïôùûüœ', 'áéíóúüñ', 'áàâãçéêíóôõú', 'àèéìòù', 'æøåé', 'åäöé', 'áðéíóúýþæö'],
  central: ['ąćęłńóśźż', 'áčďéěíňóřšťúůýž', 'áäčďéíĺľňóôŕšťúýž', 'áéíóöőúüű', 'čćđšž', 'ăâîşţ'],
  turkish: ['âçğıîöşûü'],
  cyrillic: ['а-яё', 'а-щьюяґєії', 'а-шђјљњћџ'],
};

export type Script = keyof typeof ALPHABETS | 'chinese' | 'japanese' | 'korean';

/**
 * Characters that real text never has: undecodable bytes, control codes, private-use characters, box drawing and
 * accents without a letter.
 */
const NEVER = /[\uFFFD\x80-\x9f\p{Co}\u2500-\u259f¤¦¨¬¯¸ˆ˜ˇ˘˙˛˝ƒ]/gu;
/** Matches a symbol inside a word, a run of symbols, or a capital after a small letter. */
const BROKEN_WORD =
  /(?<=\p{L})[^\p{L}\p{ASCII}\s’´–—·](?=\p{L})|(?<=\p{L})[¡¿§¶±¹¼-¾÷‚„‹†‡‰№]|(?<=[a-ln-z])³|[©®³¹¼-¾±¶](?=\p{L})|[^\p{L}\p{ASCII}\s]{2}|\p{Ll}(?!\p{ASCII})\p{Lu}|(?!\p{ASCII})\p{Ll}\p{Lu}|(?<!\p{L})(?![àèéåиіувскоаязр])(?!\p{ASCII})[\p{Ll}ŁĄŻŽ](?![\p{L}.])/gu;
/** Letters in places where their languages never put them. This is the main way to tell Latin code pages apart. */
const MISPLACED: Record<keyof typeof ALPHABETS, RegExp> = {
  western:
    /ñ(?![aeiouáéíóú])|ê(?![a-z])(?<!voc.)|ê[bdgkpz]|êc(?![hi]e?\b|he|ia)|[ìòù](?=\p{L})|(?<!\p{L})è\p{L}{3}|è[aeioukí]|è[cn][aiíouy]|(?<!\p{L})ð|(kè|eò)(?!\p{L})|õ(?!e)|aïa|(?<=\p{L})þ|ý(?!\p{L})|æ(?!\p{L})|ø[eií]|(?<![aeiou])ï|œ(?![ui])|\p{L}[£¥]\p{L}|[£¥][a-z]/giu,
  central:
    /ń[aeiou]|ę[mns]|(?<!\p{L})[ęąńěů]|[ŕĺ](?!\p{L})|(?<!\p{L})[ŕĺ]|ć[^\P{L}mwaeiun]|ă[eo]|ľ[eéiíý]|(?<=\p{L})č[rsz]|(?<!\p{L})\p{L}?mł(?!\p{L})/giu,
  // Turkish vowel harmony: a dotless i only follows a syllable with an a or another dotless i.
  turkish: /[eiouöü][^\P{L}aeıiouöü]*ı(?!\p{L})|(?<![aeıioöuüAEIİOÖUÜ])ğ|[sc]kı(?!\p{L})/gu,
  cyrillic:
    /^\p{ASCII}*\p{L}\p{ASCII}*$|[a-z]\p{sc=Cyrillic}|\p{sc=Cyrillic}[a-z]|(?<!\p{L})[ыьъ]|[аеиоуыэюя][ыьъ]|[бвгджзклмнпрстфхцчшщ]й|(?<!\p{L})[бвгджзклмнпрстфхцчшщй]{4}/giu,
};
/** These Icelandic letters share their bytes with Turkish letters, and Icelandic is far rarer. */
const ICELANDIC = /[ðýþ]/iu;
const ACCENTS_ONLY = /(?:(?!\p{ASCII})\p{sc=Latin}){4}|(?<!\p{L})(?:(?!\p{ASCII})\p{sc=Latin}){3}(?!\p{L})/gu;

/**
 * Characters that do not belong in each East Asian script.
 * SWALLOWED, below, matches a lone ideograph that was decoded from part of a Latin word.
 */
const FOREIGN = {
  chinese: /[^\p{ASCII}\p{sc=Han}\p{P}\p{Sc}\u3000\uff01-\uff5e]/gu,
  japanese:
    /[^\p{ASCII}\p{scx=Han}\p{scx=Hira}\p{scx=Kana}\p{P}\p{Sc}\u3000\uff01-\uff5e]|[\uff61-\uff65]|(?<![\uff66-\uff9f])[\uff66-\uff9f](?![\uff66-\uff9f])|[\uff66-\uff9f]\p{sc=Han}|\p{sc=Han}[\uff66-\uff9f]/gu,
  korean: /[^\p{ASCII}\p{sc=Hangul}\p{P}\p{Sc}\u3000\uff01-\uff5e㈜]|[\u3131-\u318e]/gu,
};
const SWALLOWED =
  /[a-z]\P{ASCII}{1,2}(?!\P{ASCII})|(?<!\P{ASCII})\P{ASCII}{1,2}[a-z]|[A-Z]{2}\P{ASCII}(?!\P{ASCII})|[A-Z]\P{ASCII}[A-Z]/gu;

const count = (text: string, pattern: RegExp): number => text.match(pattern)?.length ?? 0;

/** Counts the things in a text that nobody writing in this script would have typed. */
export function countOddities(text: string, script: Script): number {
  const never = 2 * count(text, NEVER);
  if (script === 'chinese' || script === 'japanese' || script === 'korean')
    return never + count(text, FOREIGN[script]) + count(text, SWALLOWED);
  const strangers = (part: string): number =>
    Math.min(
      ...ALPHABETS[script].map((letters) =>
        count(part.toLowerCase(), new RegExp(`[^\\P{L}a-z${letters}ºªµ]`, 'gu')),
      ),
    );
  // A table may name assets from several countries, but a word is in one language.
  const mixed = text.split(' ').reduce((total, word) => total + strangers(word), 0);
  return (
    never +
    mixed +
    Math.min(strangers(text), 2) / 2 +
    (ICELANDIC.test(text) && script === 'western' ? 0.25 : 0) +
    count(text, BROKEN_WORD) +
    count(text, MISPLACED[script]) +
    count(text, ACCENTS_ONLY)
  );
}
