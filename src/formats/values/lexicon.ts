/** The words that people vote and answer in, language by language. */

export interface Language {
  /** Each word with its opposite. */
  readonly votes: string;
  /** The two ends of a scale, which a degree may stand before or after. */
  readonly poles: string;
  /** Degrees, by their place in `STRENGTHS`. */
  readonly degrees: Partial<Record<Exclude<Strength, "plain">, string>>;
  /** Steps that are not made of a pole and a degree. */
  readonly phrases?: Partial<Record<Strength, string>>;
  /** An answer that is neither for nor against. */
  readonly neutral: string;
  /** No answer. */
  readonly missing: string;
}

export const STRENGTHS = ["slight", "some", "plain", "strong", "complete"] as const;
export type Strength = (typeof STRENGTHS)[number];

/** Commas part the items of a list, and a slash parts a word from its opposite. */
export const LANGUAGES: Readonly<Record<string, Language>> = {
  english: {
    votes:
      "y/n, yes/no, yea/nay, aye/no, true/false, +/-, for/against, in favour/against, in favor/against, content/not content, " +
      "guilty/not guilty, tellaye/tellno, checked/unchecked, selected/not selected, ✓/✗, ✔/✘, ✅/❌, 👍/👎",
    poles:
      "agree/disagree, approve/disapprove, support/oppose, favor/oppose, favour/oppose, satisfied/dissatisfied, " +
      "satisfied/unsatisfied, likely/unlikely, favorable/unfavorable, favourable/unfavourable",
    degrees: {
      slight: "slightly, a little, mildly",
      some: "somewhat, tend to, partly, partially, moderately, rather, fairly, mostly, more or less",
      strong: "strongly, very",
      complete: "very strongly, completely, totally, entirely, fully, extremely, definitely",
    },
    neutral:
      "abstain, abstained, abstention, pass, present, neutral, undecided, neither, neither agree nor disagree, " +
      "neither agree or disagree, neither disagree nor agree, neither satisfied nor dissatisfied, " +
      "neither likely nor unlikely, neither support nor oppose, neither approve nor disapprove",
    missing:
      "not voting, absent, excused, paired, did not vote, no vote recorded, don't know, do not know, not sure, unsure, " +
      "no opinion, no answer, no response, not applicable, prefer not to say, prefer not to answer",
  },
  german: {
    votes: "ja/nein, dafür/dagegen, wahr/falsch",
    poles: "stimme zu/stimme nicht zu, trifft zu/trifft nicht zu, zufrieden/unzufrieden",
    degrees: { some: "eher", strong: "sehr" },
    phrases: {
      some: "stimme eher zu/stimme eher nicht zu, trifft eher zu/trifft eher nicht zu",
      complete:
        "stimme voll zu/stimme gar nicht zu, stimme voll und ganz zu/stimme überhaupt nicht zu, " +
        "trifft voll zu/trifft gar nicht zu, trifft voll und ganz zu/trifft überhaupt nicht zu",
    },
    neutral: "enthaltung, enthalten, weder noch, teils teils, unentschieden",
    missing:
      "abwesend, nicht abgegeben, ungültig, entschuldigt, weiß nicht, weiss nicht, keine angabe",
  },
  french: {
    votes: "oui/non, pour/contre, vrai/faux",
    poles: "d'accord/pas d'accord, en accord/en désaccord, satisfait/insatisfait",
    degrees: { some: "plutôt", strong: "très, fortement", complete: "tout à fait, totalement" },
    phrases: { complete: "tout à fait d'accord/pas du tout d'accord" },
    neutral:
      "abstention, neutre, ni d'accord ni pas d'accord, ni en désaccord ni d'accord, ni d'accord ni en désaccord",
    missing: "absente, non-votant, ne sait pas, je ne sais pas, sans opinion, sans avis",
  },
  spanish: {
    votes: "sí/no, a favor/en contra, verdadero/falso",
    poles: "de acuerdo/en desacuerdo, satisfecho/insatisfecho",
    degrees: { some: "algo, parcialmente", strong: "muy", complete: "totalmente, completamente" },
    neutral: "abstención, indiferente, ni de acuerdo ni en desacuerdo",
    missing: "ausente, no vota, no sabe, no contesta, ns/nc",
  },
  portuguese: {
    votes: "sim/não, a favor/contra, verdadeiro/falso",
    poles: "concordo/discordo, satisfeito/insatisfeito",
    degrees: {
      some: "parcialmente, em parte",
      strong: "muito, fortemente",
      complete: "totalmente, plenamente",
    },
    neutral: "abstenção, neutro, não concordo nem discordo, nem concordo nem discordo",
    missing: "não sei, não sabe",
  },
  italian: {
    votes: "sì/no, favorevole/contrario, vero/falso",
    poles: "d'accordo/in disaccordo",
    degrees: {
      some: "abbastanza, parzialmente",
      strong: "molto, fortemente",
      complete: "completamente, totalmente, del tutto",
    },
    neutral: "astenuto, neutrale, né d'accordo né in disaccordo",
    missing: "assente, non so",
  },
  dutch: {
    votes: "ja/nee, voor/tegen, waar/onwaar",
    poles: "eens/oneens, mee eens/mee oneens, mee eens/niet mee eens, tevreden/ontevreden",
    degrees: {
      some: "enigszins, een beetje",
      strong: "zeer, sterk",
      complete: "helemaal, volledig",
    },
    neutral: "onthouding, neutraal",
    missing: "afwezig, weet niet, geen mening",
  },
  scandinavian: {
    votes: "ja/nej, ja/nei, for/imod, for/mot",
    poles: "enig/uenig",
    degrees: { some: "delvis, litt", strong: "meget, svært", complete: "helt" },
    neutral: "avstår, hverken enig eller uenig, verken enig eller uenig",
    missing: "frånvarande, fraværende, vet ej, vet ikke, ved ikke",
  },
  finnish: {
    votes: "kyllä/ei, jaa/ei",
    poles: "samaa mieltä/eri mieltä",
    degrees: { some: "jokseenkin, osittain", complete: "täysin" },
    neutral: "tyhjää, ei samaa eikä eri mieltä",
    missing: "poissa, en osaa sanoa",
  },
  turkish: {
    votes: "evet/hayır, evet/hayir",
    poles: "katılıyorum/katılmıyorum",
    degrees: { some: "kısmen", strong: "kesinlikle", complete: "tamamen" },
    neutral: "çekimser, kararsızım",
    missing: "fikrim yok",
  },
  polish: {
    votes: "tak/nie, za/przeciw",
    poles: "zgadzam się/nie zgadzam się",
    degrees: { some: "raczej", strong: "zdecydowanie" },
    neutral: "wstrzymał się, wstrzymała się",
    missing: "nieobecny, nieobecna, nie wiem",
  },
  russian: {
    votes: "да/нет, за/против",
    poles: "согласен/не согласен",
    degrees: { some: "скорее", complete: "полностью, совершенно" },
    neutral: "воздержался",
    missing: "не голосовал, затрудняюсь ответить",
  },
  chinese: {
    votes: "是/否, 赞成/反对, 贊成/反對",
    poles: "同意/不同意, 满意/不满意",
    degrees: { some: "比较, 有点", strong: "非常, 很", complete: "完全" },
    neutral: "弃权, 棄權, 中立, 一般",
    missing: "缺席, 不知道",
  },
  japanese: {
    votes: "はい/いいえ",
    poles: "賛成/反対, 満足/不満",
    degrees: { some: "やや, どちらかといえば", strong: "とても, 非常に" },
    neutral: "棄権, どちらともいえない, どちらでもない",
    missing: "欠席, わからない",
  },
};

/** What programs write for a gap. */
export const GAP_MARKS = [
  "",
  "na",
  "n/a",
  "nan",
  "null",
  "<na>",
  "?",
  ".",
  "..",
  "#n/a",
  "#null!",
  "#div/0!",
];
