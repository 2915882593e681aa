/** Further members of each kind of table, beside those in fixtures/exports. */
import { describe, expect, it } from "vitest";
import { readText, signsOf, valuesOf } from "./sources";

const _ = NaN;
const text = (...lines) => lines.join("\n");
const tabbed = (...lines) => text(...lines).replaceAll(" | ", "\t");
const notesOf = ({ annotations }) =>
  Object.fromEntries(annotations.map(({ name, values }) => [name, values.join(" ")]));
const shapeOf = ({ rows, columns }) => `${rows.ids.join(" ")} × ${columns.ids.join(" ")}`;

describe("known exports", () => {
  const importIds = (...ids) => ids.map((id) => `"{""ImportId"":""${id}""}"`).join(",");
  const QUALTRICS = [
    "StartDate,Progress,ResponseId,LocationLatitude,bus,Q2_1,Q2_4_TEXT,Q3_Page Submit,SC0,wave",
    'Start Date,Progress,Response ID,Location Latitude,"The bus,\nmostly",Stops,Other,Timing,Score,wave',
    importIds(
      "startDate",
      "progress",
      "_recordId",
      "locationLatitude",
      "QID1",
      "QID2_1",
      "QID2_4_TEXT",
      "QID3_PAGE_SUBMIT",
      "SC_9x",
      "wave",
    ),
    "2024-01-01,100,R_a,59.9,Agree,Strongly disagree,3,4.5,2,1",
    "2024-01-02,50,R_b,60.1,Strongly agree,Disagree,,2.5,3,2",
  ];

  it.each([
    [
      "Polis, through pandas",
      text(",participant,n-votes,group-id,3,7", "0,12,2,0,1,-1", "1,15,1,1,,1"),
      "12 15 × 3 7",
    ],
    ["Qualtrics, with timings, scores and embedded data", text(...QUALTRICS), "R_a R_b × bus Q2_1"],
    [
      "Qualtrics, without the import ids",
      text(...QUALTRICS.toSpliced(2, 1).map((line) => line.replace(/,\w+$/, ""))),
      "R_a R_b × bus Q2_1",
    ],
    ["Qualtrics, without the questions", text(...QUALTRICS.toSpliced(1, 1)), "R_a R_b × bus Q2_1"],
    [
      "Qualtrics' legacy export",
      text(
        "V1,V2,V7,V10,Q1,Q2",
        "ResponseID,ResponseSet,Status,Finished,On time,Clean",
        "R_a,Default,0,1,4,2",
        "R_b,Default,0,1,1,5",
      ),
      "R_a R_b × Q1 Q2",
    ],
    [
      "SurveyMonkey, in lower case",
      text(
        "respondent_id,collector_id,date_created,custom_1,Come again?,Your age,Rate us,",
        ",,,,Response,Open-Ended Response,Hours,Staff",
        "118001,4001,2024-03-10,7,1,34,5,2",
        "118002,4001,2024-03-11,8,2,9,1,4",
      ),
      "118001 118002 × Come again? Hours Staff",
    ],
    [
      "SurveyMonkey, with parts that repeat",
      text(
        "Respondent ID,Collector ID,Now,,Then,",
        ",,Bus,Tram,Bus,Tram",
        "1,9,1,2,3,4",
        "2,9,4,3,2,1",
      ),
      "1 2 × Now - Bus Now - Tram Then - Bus Then - Tram",
    ],
    [
      "featureCounts, with exons and extra attributes",
      tabbed(
        '# Program:featureCounts v2.0.6; Command:"featureCounts" "--extraAttributes" "gene_name,entrez" "-a" "x.gtf"',
        "Geneid | Chr | Start | End | Strand | Length | gene_name | entrez | a.bam | b.bam",
        "653635 | 1;1;1 | 11;50;90 | 20;60;99 | -;-;- | 30 | WASH7P | 6 | 0 | 4",
        "100422 | 2 | 7 | 19 | + | 13 | MIR1302 | 1 | 9 | 0",
      ),
      "653635 100422 × a.bam b.bam",
    ],
    [
      "mothur's ASVs",
      tabbed("label | Group | numASVs | ASV1 | ASV2", "ASV | 1 | 2 | 0 | 4", "ASV | 2 | 2 | 7 | 0"),
      "1 2 × ASV1 ASV2",
    ],
    [
      "QIIME, with samples that are numbers",
      tabbed("# Constructed from biom file", "#OTU ID | 10 | 3", "4 | 0.0 | 2.0", "9 | 5.0 | 0.0"),
      "4 9 × 10 3",
    ],
    [
      "Voteview's members beside their votes",
      text(
        "congress,icpsr,party_code,born,1,2,3,4",
        "114,14009,200,1937,1,6,6,1",
        "114,49700,100,1946,6,1,1,6",
      ),
      "14009 49700 × 1 2 3 4",
    ],
  ])("%s", async (_name, table, shape) => {
    expect(shapeOf(await readText(table))).toBe(shape);
  });

  it("give Polis's votes their names", async () => {
    const { valueNames } = await readText(text("participant,n-votes,0,1", "0,2,1,-1", "1,1,0,"));
    expect(valueNames.map(({ name }) => name)).toEqual(["Disagree", "Pass", "Agree"]);
  });

  it("name the votes of Polis's long table too, and raise no doubt about a pass", async () => {
    const { valueNames, notices } = await readText(
      text("timestamp,comment-id,voter-id,vote", "9,0,0,1", "9,1,0,-1", "9,0,1,0"),
    );
    expect([valueNames.map(({ name }) => name).join(), notices]).toEqual([
      "Disagree,Pass,Agree",
      [],
    ]);
  });

  it("take Clustergrammer's tuples apart", async () => {
    const { rows, columns } = await readText(
      tabbed(
        " | ('Line: A', 'Sex: M') | ('Line: B', 'Sex: F')",
        "('Gene: G','Kind: x') | 1 | -2",
        "('Gene: H','Kind: y') | -1 | 2",
      ),
    );
    expect([shapeOf({ rows, columns }), notesOf(rows), notesOf(columns)]).toEqual([
      "G H × A B",
      { Kind: "x y" },
      { Sex: "M F" },
    ]);
  });

  it("join the levels of column names that pandas stores as tuples", async () => {
    const table = tabbed(" | ('p', 'r1') | ('p', 'r2')", "g | 1 | -2", "h | -1 | 2");
    expect((await readText(table)).columns.ids).toEqual(["p r1", "p r2"]);
  });

  it("refuse mothur's compressed counts, whose pairs look like numbers", async () => {
    const table = tabbed(
      "#Compressed Format: groupIndex,abundance.",
      "Representative_Sequence | total | A | B",
      "s | 365 | 1,325 | 2,140",
    );
    await expect(readText(table)).rejects.toThrow("compress=f");
  });

  it("give Qualtrics' questions as titles", async () => {
    expect((await readText(text(...QUALTRICS))).columns.titles).toEqual([
      "The bus,\nmostly",
      "Stops",
    ]);
  });

  it("give Clustergrammer's categories as annotations", async () => {
    const { rows, columns } = await readText(
      tabbed(
        " |  | Line: A | Line: B",
        " |  | Dose: 1.5 | Dose: 3",
        "Gene: G | Kind: x | 1 | -2",
        "Gene: H | Kind: y | -1 | 2",
      ),
    );
    expect([notesOf(rows), notesOf(columns)]).toEqual([{ Kind: "x y" }, { Dose: "1.5 3" }]);
  });

  it("say how to pick one of mothur's labels", async () => {
    const table = text(
      "label,Group,numOtus,O1,O2",
      "0.01,a,2,0,4",
      "0.01,b,2,7,0",
      "0.03,a,1,4,",
      "0.03,b,1,7,",
    );
    expect((await readText(table)).notices.join()).toMatch(/--keep-rows '?label=0.01/);
    expect(valuesOf(await readText(table, { keepRows: ["label=0.01"] }))).toEqual([
      [0, 4],
      [7, 0],
    ]);
  });
});

describe("more than one header row", () => {
  const BODY = ["g,0.5,-1.5,2.5,1.1", "h,-0.5,1.5,0.2,-1.1", "i,0.7,0.1,-2.5,1.3"];

  it.each([
    ["groups above", ["group,x,x,y,y", "sample,a,b,c,d"], "a b c d", { group: "x x y y" }],
    ["groups below", ["sample,a,b,c,d", "group,x,x,y,y"], "a b c d", { group: "x x y y" }],
    ["units", ["id,a,b,c,d", ",kg,,m,m"], "a b c d", { "header 2": "kg  m m" }],
    ["units that are all dashes", ["id,a,b,c,d", ",-,-,-,-"], "a b c d", { "header 2": "- - - -" }],
    ["units with a dash for the ids", ["id,a,b,c,d", "-,-,-,-,-"], "a b c d", { "-": "- - - -" }],
    ["groups in numbers", ["sample,a,b,c,d", "Label,0,0,1,1"], "a b c d", { Label: "0 0 1 1" }],
    [
      "merged cells",
      [",x,,y,", "id,a,b,a,b"],
      "x a x b y a y b",
      { "header 1": "x x y y", id: "a b a b" },
    ],
    [
      "pandas' levels, with no index name",
      ["g,x,x,y,y", "hour,0,24,0,24"],
      "x 0 x 24 y 0 y 24",
      { g: "x x y y", hour: "0 24 0 24" },
    ],
    [
      "pandas' unnamed levels",
      [",x,x,y,y", ",1,2,1,2", "gene,,,,"],
      "x 1 x 2 y 1 y 2",
      { "header 1": "x x y y", "header 2": "1 2 1 2" },
    ],
    [
      "three levels",
      ["a,x,x,x,x", "b,p,p,q,q", "c,u,v,u,v", "gene,,,,"],
      "x p u x p v x q u x q v",
      { a: "x x x x", b: "p p q q", c: "u v u v" },
    ],
  ])("%s", async (_name, header, ids, annotations) => {
    const dataset = await readText(text(...header, ...BODY));
    expect(shapeOf(dataset)).toBe(`g h i × ${ids}`);
    expect(notesOf(dataset.columns)).toEqual(annotations);
  });

  it("pandas' levels on both sides", async () => {
    const { rows, columns } = await readText(
      text("g,,x,x,y", "rep,,1,2,1", "gene,chr,,,", "a,1,4,0,2", "b,2,0,7,1"),
    );
    expect([shapeOf({ rows, columns }), notesOf(rows)]).toEqual([
      "a b × x 1 x 2 y 1",
      { chr: "1 2" },
    ]);
  });

  it("lets --drop name a column by any of its rows, and --header yes take only one", async () => {
    const table = text("g,x,x,y,y", "rep,1,2,1,2", ...BODY);
    expect(shapeOf(await readText(table, { drop: ["y"] }))).toBe("g h i × x 1 x 2 y 2");
    expect(shapeOf(await readText(table, { header: true }))).toBe("rep g h i × x x y y");
  });

  it("is not made of values below names that repeat", async () => {
    expect(shapeOf(await readText(text("id,x,x,y", "a,1,2,1", "b,,,", "c,4,0,2", "d,1,1,5")))).toBe(
      "a b c d × x x y",
    );
  });
});

describe("columns that describe the rows", () => {
  const COUNTS = [
    [3, 0, 9, 1, 2],
    [0, 4, 1, 1, 7],
    [8, 2, 0, 5, 0],
    [1, 1, 6, 0, 3],
    [0, 9, 2, 2, 2],
  ];
  const MARKS = [
    [1, 5, 3, 2, 4],
    [4, 4, 1, 2, 5],
    [2, 2, 5, 5, 1],
    [3, 1, 4, 1, 2],
    [5, 3, 2, 2, 2],
  ];
  const sum = (row) => row.reduce((one, other) => one + other);
  const withColumn = (rows, name, valueOf) =>
    text(`id,a,b,c,d,e,${name}`, ...rows.map((row, at) => `r${at},${row},${valueOf(row, at)}`));

  it.each([
    ["rowSums", COUNTS, sum],
    ["Gesamt", COUNTS, sum],
    ["Yhteensä", COUNTS, sum],
    ["Mean score", MARKS, (row) => (sum(row) / 5).toFixed(1)],
    ["richness", COUNTS, (row) => row.filter(Boolean).length],
    ["gene_length", COUNTS, (_row, at) => 900 + 37 * at],
    ["lat", COUNTS, (_row, at) => 4.1 + at],
    ["padj", MARKS, (_row, at) => at / 10],
    ["Entrez_Gene_Id", COUNTS, (_row, at) => at + 1],
    ["minutes", MARKS, (_row, at) => 30 + at],
    ["grazed", COUNTS, (_row, at) => (at % 2 ? "yes" : "no")],
  ])("%s is set aside", async (name, rows, valueOf) => {
    const table = withColumn(rows, name, valueOf);
    const dataset = await readText(table);
    expect(valuesOf(dataset)).toEqual(rows);
    expect(Object.keys(notesOf(dataset.rows))).toEqual([name]);
    expect(dataset.notices[0]).toContain("--drop none");
    expect((await readText(table, { drop: ["none"], sign: 0 })).columns.ids).toContain(name);
  });

  it.each([
    ["Apis", (_row, at) => 900 + 37 * at],
    ["total", (_row, at) => at % 3],
    ["year", (_row, at) => at % 3],
  ])("%s stays, with a notice", async (name, valueOf) => {
    const dataset = await readText(withColumn(COUNTS, name, valueOf));
    expect(dataset.columns.ids).toContain(name);
    expect(dataset.notices[0]).toContain(`--drop ${name}`);
  });

  it.each([
    [
      "a length on the scale of the counts",
      ["gene,length,s1,s2", "a,1500,2000,7", "b,870,3,2400", "c,2300,900,40"],
      "s1 s2",
    ],
    [
      "a mean with its deviation",
      ["id,a,b,c,mean,sd", "x,1,2,6,3,2.6", "y,5,2,2,3,1.7", "z,1,1,4,2,1.7"],
      "a b c",
    ],
    [
      "a form's empty fields",
      ["ID,Name,Total points,a,b,c", "1,,,4,2,5", "2,,,1,3,5", "3,,,2,5,1"],
      "a b c",
    ],
    [
      "no common species, among counts with blanks for zeros",
      ["plant,a,b,c,d,e", "p,45,1,,2,", "q,,,2,,1", "r,120,3,,,", "s,33,,1,,2"],
      "a b c d e",
    ],
  ])("are %s", async (_name, lines, kept) => {
    expect((await readText(text(...lines))).columns.ids.join(" ")).toBe(kept);
  });

  it("are never a first column that --ids no calls data", async () => {
    const table = text("n,a,b,c", "901,1,5,3", "902,4,4,1", "903,2,2,5");
    expect(shapeOf(await readText(table, { ids: false }))).toBe("1 2 3 × n a b c");
  });
});

describe("rows that are not data", () => {
  const [HEADER, ...ROWS] = ["id,a,b,c,d", "p,3,0,9,1", "q,0,4,1,1", "r,8,2,0,5", "s,1,1,6,0"];

  it.each([
    ["a total on top", ["Total,12,7,16,7", ...ROWS]],
    ["a total and a mean", [...ROWS, "Summe,12,7,16,7", "Mean,3,1.75,4,1.75"]],
    [
      "a mean with its statistics",
      [...ROWS, "Mean,3,1.75,4,1.75", "SD,3.6,1.7,4.2,2.2", "N,4,4,4,4"],
    ],
    ["a database's count", [...ROWS, "(4 rows)"]],
    ["a total with no name", [...ROWS, ",12,7,16,7"]],
    [
      "subtotals",
      [
        ...ROWS.slice(0, 2),
        "North total,3,4,10,2",
        ...ROWS.slice(2),
        "South total,9,3,6,5",
        "Grand Total,12,7,16,7",
      ],
    ],
    ["STAR's counters", ["N_unmapped,90,80,70,60", "N_noFeature,5,5,5,5", ...ROWS]],
    ["old HTSeq's counters", [...ROWS, "no_feature,90,80,70,60", "ambiguous,5,5,5,5"]],
    ["a short note", [...ROWS, "Source: the census, 2021"]],
    ["notes after a blank line", [...ROWS, "", "Provisional", "Counted by hand, in spring, twice"]],
    ["a marked note", [...ROWS, "* estimated from a sample,,,,"]],
    ["a sentence", [...ROWS, "Figures may not add up owing to rounding,,,,"]],
  ])("%s", async (_name, lines) => {
    const dataset = await readText(text(HEADER, ...lines));
    expect(shapeOf(dataset)).toBe("p q r s × a b c d");
    expect(dataset.notices[0]).toMatch(/left out/i);
  });

  it("in a long table: units and a total", async () => {
    const table = text("user,item,rating", ",,stars", "u,a,1", "v,a,5", "v,b,2", "Total,,8");
    expect(shapeOf(await readText(table))).toBe("u v × a b");
  });

  it("below a long table, or one too large to sample", async () => {
    expect(
      shapeOf(await readText(text("user,item,rating", "u,a,1", "v,a,5", "Source: a poll,,"))),
    ).toBe("u v × a");
    const many = Array.from({ length: 12_000 }, (_, at) => `r${at},1,-1,1,1`);
    expect((await readText(text(HEADER, ...many, "Note: invented"))).matrix.rows).toBe(12_000);
  });

  it.each([
    ["an empty row", [...ROWS, "t,,,,"], "p q r s t"],
    [
      "a heading that data follows",
      [ROWS[0], "Note: the south,,,,", ...ROWS.slice(1)],
      "p Note: the south q r s",
    ],
    ["South Dakota", [...ROWS, "SD,1,0,2,0"], "p q r s SD"],
    ["a row that is only called all", [...ROWS, "all,1,0,2,0"], "p q r s all"],
  ])("but not %s", async (_name, lines, ids) => {
    expect(shapeOf(await readText(text(HEADER, ...lines)))).toBe(`${ids} × a b c d`);
  });

  it.each(["t,3", "t"])("and a last line cut short to %j is refused", async (line) => {
    await expect(readText(text(HEADER, ...ROWS, line))).rejects.toThrow("line 6");
  });
});

describe("scales and votes in words", () => {
  const stepsOf = async (words, options = {}) => {
    const cells = words.split(", ");
    const table = text(["id", ...cells.map((_, at) => `q${at}`)], ["r", ...cells], ["s", ...cells]);
    return valuesOf(await readText(table, options))[0];
  };

  it.each([
    "Strongly Disagree, Disagree, Neither agree nor disagree, Agree, STRONGLY AGREE",
    "Strongly disagree, Somewhat disagree, Neutral, Somewhat agree, Strongly agree",
    "Disagree strongly, Disagree a little, Undecided, Agree a little, Agree strongly",
    "1 - Strongly disagree, 2 - Disagree, 3 - Neutral, Agree (4), (5) strongly_agree",
    "Very dissatisfied, Dissatisfied, Neutral, Satisfied, Very satisfied",
    "Stimme überhaupt nicht zu, Stimme eher nicht zu, Teils/teils, Stimme eher zu, Stimme voll und ganz zu",
    "Pas du tout d’accord, Plutôt pas d'accord, Neutre, Plutot d'accord, Tout à fait d'accord",
    "Muy en desacuerdo, En desacuerdo, Ni de acuerdo ni en desacuerdo, De acuerdo, Totalmente de acuerdo",
    "Discordo totalmente, Discordo, Neutro, Concordo, Concordo totalmente",
    "Helemaal mee oneens, Mee oneens, Neutraal, Mee eens, Helemaal mee eens",
    "非常不同意, 不同意, 一般, 同意, 非常同意",
  ])("%s", async (words) => {
    expect(await stepsOf(words)).toEqual([-2, -1, 0, 1, 2]);
  });

  it.each([
    "No, Abstain, Absent, Aye",
    "Contre, Abstention, Non-votant, Pour",
    "Nein, Enthaltung, Abwesend, Ja",
    "En contra, Abstención, Ausente, Sí",
    "Não, Abstenção, Ausente, Sim",
    "Contrario, Astenuto, Assente, Favorevole",
    "Против, Воздержался, Не голосовал, За",
    "Nay, Present, Not Voting, Yea",
    "Not Guilty, Present, Paired, Guilty",
    "Ei, Tyhjää, Poissa, Jaa",
    "Hayır, Çekimser, Fikrim yok, Evet",
  ])("%s", async (words) => {
    expect(await stepsOf(words)).toEqual([-1, 0, _, 1]);
  });

  it.each([
    [
      "Strongly disagree, Disagree, Somewhat disagree, Neutral, Somewhat agree, Agree, Strongly agree",
      {},
      [-3, -2, -1, 0, 1, 2, 3],
    ],
    ["Strongly disagree, Agree, Strongly agree, Don't know", {}, [-2, 1, 2, _]],
    ["1 - Strongly disagree, 2, 3, 4, 5 - Strongly agree", {}, [1, 2, 3, 4, 5]],
    [
      "Strongly agree, Agree, Neutral",
      { positive: ["strongly agree"], negative: ["Neutral"] },
      [1, 1, -1],
    ],
    ["Present, Absent, Present", {}, [1, 0, 1]],
    ["TRUE, FALSE, TRUE", {}, [1, 0, 1]],
  ])("%s with %j", async (words, options, steps) => {
    expect(await stepsOf(words, options)).toEqual(steps);
  });

  it("count as 1, or by their steps if weighted", async () => {
    const table = text(
      "id,a,b,c",
      "r,Strongly agree,Agree,Neutral",
      "s,Disagree,Strongly disagree,Agree",
    );
    expect([...(await readText(table)).matrix.weights]).toEqual([1, 1, -1, -1, 1]);
    expect([...(await readText(table, { weighted: true })).matrix.weights]).toEqual([
      2, 1, -1, -2, 1,
    ]);
    expect(signsOf(await readText(table, { sign: 1 }))).toEqual(["+-.", "---"]);
  });
});

describe("numbers as spreadsheets show them", () => {
  it.each([
    ["(14.5);2.5-", [-14.5, -2.5]],
    ["$1,200.50;-$3.25", [1200.5, -3.25]],
    ["12,5 %;3,25 €", [12.5, 3.25]],
  ])("%s", async (cells, values) => {
    expect(valuesOf(await readText(`id;a;b\nr;${cells}\ns;${cells}`))[0]).toEqual(values);
  });

  it("name columns, above plain numbers, and describe rows, beside them", async () => {
    const table = text("dose,10%,5%,20%,$", "p,3,1,4,$2", "q,1,5,9,$6", "r,2,6,5,$3");
    expect(shapeOf(await readText(table))).toBe("p q r × 10% 5% 20%");
    expect(shapeOf(await readText(table.replace(/,\$\d?/g, "")))).toBe("p q r × 10% 5% 20%");
  });
});

describe("codes", () => {
  it.each([{}, { missing: ["99"] }])("do not make a column odd, with %j", async (options) => {
    const table = text("id,a,b,c,d", "p,1,5,3,99", "q,2,4,1,99", "r,5,1,2,3");
    expect((await readText(table, options)).matrix.columns).toBe(4);
  });

  it("of Voteview are told by their spread, unless a list overrules that", async () => {
    const table = text("name,a,b,c,d", "p,1,6,9,1", "q,6,6,1,0", "r,1,2,6,7", "s,6,1,1,6");
    expect(signsOf(await readText(table))).toEqual(["+-.+", "--+.", "++-.", "-++-"]);
    expect(signsOf(await readText(table, { positive: ["6"] }))[3]).toBe("+--+");
  });

  it.each([
    [[97, 99], "--missing 97,99"],
    [[-99, 999], "--missing -99,999"],
    [[8, 9], "--missing 8,9"],
    [[-8, -9], "--missing -9,-8"],
  ])("such as %j get one notice", async (codes, advice) => {
    const rows = [0, 1, 2, 3, 4].map((at) => `r${at},${codes[at] ?? 3},5,1,${at + 1},2`);
    expect((await readText(text("id,a,b,c,d,e", ...rows))).notices.join()).toContain(advice);
  });
});

describe("long or wide", () => {
  const PAIRS = [
    ["A", "red", 5],
    ["A", "dry", 1],
    ["B", "red", 5],
    ["B", "old", 2],
    ["C", "dry", 4],
    ["C", "old", 1],
    ["C", "red", 2],
  ];
  const long = (header, line) => text(header, ...PAIRS.map((pair, at) => line(...pair, at)));

  it.each([
    ["score,judge,wine", (who, what, mark) => [mark, who, what]],
    ["year,judge,wine,points", (who, what, mark) => [2024, who, what, mark]],
    [
      "id,when,judge,age,wine,points",
      (who, what, mark, at) => [at + 1, `1${at}/05/2024`, who, who.charCodeAt(0), what, mark],
    ],
    ["date,judge,wine,points", (who, what, mark, at) => [`2024-05-1${at >> 1}`, who, what, mark]],
    [
      "wine,town,person,seconds,score",
      (who, what, mark, at) => [what, who === "C" ? "Bergen" : "Oslo", who, 300 - at * at, mark],
    ],
  ])("%s is long", async (header, line) => {
    const dataset = await readText(long(header, line));
    expect(shapeOf(dataset)).toBe("A B C × red dry old");
    expect(valuesOf(dataset)).toEqual([
      [5, 1, _],
      [5, _, 2],
      [2, 4, 1],
    ]);
  });

  it("numbers under names of one's own, with further fields, are long", async () => {
    const table = long("bee,flower,visits,time,place", (who, what, mark, at) => [
      who.charCodeAt(0),
      what.charCodeAt(0),
      mark,
      1e9 + at,
      "north",
    ]);
    expect(shapeOf(await readText(table))).toBe("65 66 67 × 114 100 111");
  });

  it.each([
    ["gene,sample,value", (_who, _what, mark, at) => [`g${at}`, at + 0.5, mark]],
    ["q1,q2,q3", (_who, _what, mark, at) => [mark, 1 + (at % 3), 6 - mark]],
    ["site,season,oak,ash,elm", (who, what, mark, at) => [who, what, mark, at, 9 - mark]],
    ["user,item,price,score", (_who, _what, mark, at) => [`u${at}`, mark, 1 + (at % 3), 6 - mark]],
  ])("%s is wide", async (header, line) => {
    expect((await readText(long(header, line))).reading.layout).toBe("wide");
  });
});

describe("ids that look like values", () => {
  const withIds = (name, ids) =>
    text(`${name},x,y,z`, ...ids.map((id, at) => `${id},0.${at + 1},-1.5,2.${at}5`));

  it.each([
    ["tank", ["14", "3", "2", "9"]],
    ["well", ["1", "2", "2b", "3"]],
    ["Nr.", ["7", "3", "5", "1"]],
    ["reply", ["yes", "no", "NA", "pass"]],
  ])("%s: %j", async (name, ids) => {
    expect(shapeOf(await readText(withIds(name, ids)))).toBe(`${ids.join(" ")} × x y z`);
  });

  it("and groups in merged cells, which are joined to their members", async () => {
    const { rows } = await readText(
      text("site,plot,x,y,z", "North,a,0,3,1", ",b,2,0,0", "South,a,0,0,4", ",b,1,5,0"),
    );
    expect(rows.ids).toEqual(["North / a", "North / b", "South / a", "South / b"]);
  });

  it("and names that come last", async () => {
    expect(shapeOf(await readText(text("a,b,who", "1,-1,Ann", "1,1,Bo", "-1,1,Cy")))).toBe(
      "Ann Bo Cy × a b",
    );
  });

  it("and numbers that come last, under a name for rows", async () => {
    expect(shapeOf(await readText(text("a,b,c,site", "0,3,0,101", "5,0,0,102", "1,0,2,103")))).toBe(
      "101 102 103 × a b c",
    );
  });

  it.each(["ANN", "ann.", "ａｎｎ"])("and %s beside ann, which gets a notice", async (slip) => {
    const { rows, notices } = await readText(text("user,item,vote", "ann,a,1", `${slip},b,-1`));
    expect([rows.ids, notices.join()]).toEqual([
      ["ann", slip],
      expect.stringContaining("look alike"),
    ]);
  });

  it("and a header that is mostly NO", async () => {
    expect(shapeOf(await readText(text("GENES,CO,NO,NO,NO", "a,1.5,2.5,7,4", "b,3.5,1,2,9")))).toBe(
      "a b × CO NO NO NO",
    );
  });
});

describe("a column of signs in words of its own", () => {
  const roll = (last) =>
    text(
      "member,v1,v2,v3,v4,incumbent",
      ...["Yea,Nay,Yea,Nay", "Nay,Yea,Yea,Nay", "Yea,Yea,Nay,Nay"].map(
        (votes, at) => `m${at},${votes},${last[at]}`,
      ),
    );

  it.each([[["yes", "no", "yes"]], [["checked", "checked", "checked"]]])(
    "stays, with a notice: %s",
    async (last) => {
      const { columns, notices } = await readText(roll(last));
      expect(columns.ids).toContain("incumbent");
      expect(notices).toEqual([expect.stringMatching(/"incumbent" is unlike.*--drop incumbent/)]);
    },
  );

  it("is not one that is only unanimous", async () => {
    expect((await readText(roll(["Yea", "Yea", "Yea"]))).notices).toEqual([]);
  });
});
