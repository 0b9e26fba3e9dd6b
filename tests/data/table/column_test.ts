// Each kind of table: its values, or its error.
import assert from "node:assert/strict";
import { encodeText } from "../../../lib/text/bytes.ts";
import { column, inPieces } from "../../support/data.ts";
import { newMachine, runOn } from "../../support/machine.ts";
import { fc, property } from "../../support/properties.ts";

const SHIFTED =
  /^line \d: '.*' has \d cells instead of \d, so the column is unclear$/;

// deno-fmt-ignore
const KINDS = {
  "separators": [
    ["n", "k,n\na;b,1\nc|d,2\n", "1 2"],
    [3, "1.2.2026;Brot, frisch;-3,40\n2.2.2026;Lohn, netto;2150,00\n", "-3.40 2150.00"],
    [3, 'd,x,"-1.00"\t,HKD\nd,y,"3,612.17"\t,HKD\n', "-1.00 3612.17"],
    [2, "sep=:\r\na:1,5\r\nb:2\r\n", "1.5 2"],
    [1, "sep=,\n1,5\n2,7\n", "1 2"],
    [1, "sep= \n10 200\n20 300\n", "10 20"],
    [1, "sep=;\n10 200\n20 300\n", "10200 20300"],
    ["n", "| k | n |\n|---|--:|\n| a | 1 |\n| b | 2 |\n", "1 2"],
    ["n", "item\t\tn\ntea\t\t1\nmarmalade\t2\n", "1 2"],
    ["Unit price", "Item       Unit price\nGreen tea        4.50\nRent            12.00\n", "4.50 12.00"],
    [2, "Item Price\nTea 4,50\nRent 12,00\n", "4.50 12.00"],
    [1, "      3 green tea\n     12 rent\n", "3 12"],
    [1, "1 a\n2 b c\n3 d, e\n4 f g h\n5 i, 6\n7 j k l m\n8 n o p q r\n9 s t u v w x\n", "1 2 3 4 5 7 8 9"],
    [2, "Tea 4,50\nRent 12,00\n", /^line 1: the comma in 'Tea 4,50' may separate two columns/],
    [1, "Acme, Inc.\n5,21;late\n7,67;paid\n", "5.21 7.67"],
    [3, "total 8\n-rw- u 10 Li, A.pdf\n-rw- u 25 Wu, B.pdf\n", "10 25"],
    [1, "id n\n1 4\n5 4\n2 rows selected.\n", "1 5"],
    [1, "3 a,b\n4 c,d\n", "3 4"],
    ["n", "┌─────┬───┐\n│ k   │ n │\n├─────┼───┤\n│ a 7 │ 1 │\n│ ─ é │ 5 │\n└─────┴───┘\n", "1 5"],
    ["n", "k         n   m\n--------  --  -\ncafé 66       7\nRoute 66  4\ntea       5   8\n", "4 5"],
    [2, "  PID   RSS COMMAND\n    1 15236 init\n    2     0 a b\n    3     7 c\n", "15236 0 7"],
    [5, ".:\ntotal 8\n-rw- 1 u g  10 Jan 2 9:00 a,b\n-rw- 1 u g 200 Jan 2 9:00 1 b\n-rw- 1 u g  30 Jan 2 9:00 c\n\n./d:\ntotal 4\n-rw- 1 u g 4 Jan 2 9:00 e\n", "10 200 30 4"],
    [1, "      9 tea\n      3 404 not found\n      2 jam\n", "9 3 2"],
    [2, "Account  Balance\nMain         950\n\nk,n\na,1\nb,5\nc,9\n", "1 5 9"],
    [2, "1, 500\n2, 300\n", "500 300"],
    [1, "x,y\n\n1,2\n\n3,4\n\n", "1 3"],
    [1, "Acme, Inc.\n\n1,234.50\n17.25\n2,000.00\n", "1234.50 17.25 2000.00"],
    [1, "5,155.65  on time\n6,473.66  late\n2,462.53  late\n", "5155.65 6473.66 2462.53"],
    [2, "rent  1,200.00\nfood  1,300.50\n", "1200.00 1300.50"],
    [1, "     amt  name\n  833.36  Bob\n7,156.79  tea\n  327.47  Li, Wu\n", "833.36 7156.79 327.47"],
  ],
  "one column, or several": [
    [1, "1,234.50\n17.25\n", "1234.50 17.25"],
    [1, '"1,5"\n"2,7"\n', "1.5 2.7"],
    [1, "Prix\n12,50\n3,20\n", "12.50 3.20"],
    [1, "x,y\n1,5\n2,7\n", "1 2"],
    [1, "12.50 EUR\n3 EUR\n", "12.50 3"],
    [1, "1 234.50\n2 345.60\nN/A\n", "1234.50 2345.60"],
    [1, "1 234\n987\n", "1234 987"],
    ["x", "x y\n10 200\n20 300\n", "10 20"],
    [1, "1,100.5\n2,200.5\n", /^line 1: the comma in '1,100.5' may separate two columns/],
    [1, "1 234.50\n2 345.60\n3 456.7O\n", "line 3: '3 456.7O' is not a number"],
    [1, "1,5\n3\n", "line 1: the comma in '1,5' is ambiguous"],
    [1, "Net amount\n1 234\n5 678\n", /^line 2: '1 234' may be one number with thousands/],
  ],
  "quotes": [
    ["n", 'k,n\n "a,\r\nb" , " 1 "\n"c ""d""",2', "1 2"],
    ["n", 'k;n\n"The "big" one";1\n"Go" bar;2\n12" pipe;3\n', "1 2 3"],
    ['5" nail', 'k,"5"" nail"\na,1\n', "1"],
    ["n", 'k,n\na,"5"" nail"\n', `line 2: '5" nail' is not a number`],
    ["net amount", 'k,"Net\nAmount"\na,1\n', "1"],
    ["n", 'k,n\n"a\nb",1\n"c,2\nd,3\n', `line 4: the quote in '"c,2' is not closed`],
    ["n", 'k,n\n"a,1\nb,2\n"c",3\n', `line 2: the quote in '"a,1' is not closed`],
  ],
  "titles and headings": [
    [2, 'Opening balance,"9,999.00"\n\nItem,Amount\nTea,4\n', "4"],
    [2, "Account,12\n\n2026-01-05,4,x\n2026-01-06,5,y\n", "4 5"],
    [2, "Report,,\n,,\nk,n,m\n,,\na,1,2\n", "1"],
    [3, "2026-01-05,Tea,4,\n2026-01-06,Rent,5,May\n", "4 5"],
    [2, ",n,m\n0,1,\n1,2,3\n", "1 2"],
    [2, "a,1\n\nb,2\n\nc,3\n\nd,4\n", "1 2 3 4"],
    [1, "1\n\n2\n3\n", "1 2 3"],
    ["Balance", "Balance,950\n\nDate,Amount,Balance\n2026-01-05,4,954\n", "954"],
    ["n", `${"a remark\n".repeat(3000)}k,n\na,1\n`, "1"],
    ["2025", "2025\n\nregion,2024,2025\nnorth,1,2\n", "2"],
    ["STRASSE", "k,Straße\na,1\n", "1"],
    ["Gebühr", "k,Gebu\u0308hr\na,1\n", "1"],
    ["Gebühr", "k,GebÃ¼hr\na,1\n", "1"],
    [2, "Opening,999\n\nTea,4\nRent,5\n", "999 4 5"],
    [2, "Name John\nPeriod May\n\nQty  Amount\n141   18330\n", "18330"],
    [5, "lrwx 1 u g 3 Jan 2 9:00 a -> b\n\nd:\n-rw- 1 u g 10 Jan 2 9:00 c\n-rw- 1 u g 25 Jan 2 9:00 e\n", "3 10 25"],
    [2, "Monthly expenses report\nrent 1200\nfood 300\n", "1200 300"],
    [2, "Item name Unit price\ntea 4\nItem name Unit price\njam 7\nbun 1\n", "4 7 1"],
    [1, "2.5;\n;late\n4;\n7;paid\n", "2.5 4 7"],
    [2, "r,0-1,1-2\nN,0.5,1.6\n", ".5"],
    ["y", "# x y\n1 10\n# x y\n2 25\n", "10 25"],
    ["x", "#x,y\n1,10\n", "1"],
    ["n", "# k n\n1 a 10\n", "10"],
    ["used", "      size  used  shared\nMem:  8000  3000       7\nSwap: 2000   500\n", "3000 500"],
    ["2024", "k,2024\na,1\nk,2024\nb,2024\n", "1 2024"],
    [2, "a,12.5O\nb,2\n", "line 1: '12.5O' is not a number"],
    [3, "2026-01-05,a,NaN\n2026-01-06,b,2\n", "2"],
    [2, "a,４\nb,2\n", "line 1: '４' is not a number"],
    [2, "k,n\nunit,kg\na,1\n", "line 2: 'kg' is not a number"],
    ["n", "k,n\na,1\nk,n\nb,2\n", "1 2"],
    ["x", "Title\n\nk;n\na;1\n", "line 3: no heading is 'x', but there are 'k', 'n'"],
    ["n", "n,k,N\n1,2,3\n", "line 1: the heading 'n' appears twice among 'n', 'k', 'N'"],
    ["n", "", "no heading is 'n': the data is empty"],
    [3, "k,n\na,1\n", "column 3 holds no value"],
  ],
  "empty lines, missing values and footers": [
    [2, "tea 10\njam 20\n\n", "10 20"],
    ["qty", "item qty\ntea 10\njam 20\n\nbun 1\n", "10 20 1"],
    [1, "10 tea\n20 jam\n  \n", "10 20"],
    ["n", "k,n\na,1\nb,\nc,NA\n,\nd\ne,-\nf,n/a\ng,NULL\nh,--\ni, $ - \nj,2\n", "1 2"],
    ["n", "n,k\n1,a\n2\nEnd of statement\n", "1 2"],
    ["n", "d,n\n1.5.,5\n\n2.5.,6\nPending,7\n\nTotal,18\n", "5 6 7"],
    ["n", "d,n\n1.5.,5\n2.5.,6\n,\nClosing balance,111\n", /^line 5: the last row, 'Closing balance', looks like a closing/],
    ["n", "d,k,n\n1.5.,a,5\n,Closing balance,111\n", "line 3: the last row, 'Closing balance', looks like a closing balance"],
    [2, "a;5\nb;6\nEndsaldo:;1,50\nVielen Dank\n", /^line 3: the last row, 'Endsaldo:', looks/],
    [3, "1.5.,a,5\n2.5.,Balance as of 2.5.,111", /^line 2: the last row, 'Balance as of 2.5.', looks/],
    ["n", `k,n\n${"a,1\n".repeat(80_000)}Balance,9\n${"z,\n".repeat(80_000)}`, /^line 80002: the last row, 'Balance', looks/],
    ["n", "k,n\nOpening balance,9\na,1\nBalance transfer,2\n", "9 1 2"],
    ["n", "k,n\nBalance,9\n", "9"],
    ["n", "k,n\na,1\nStatement balance,9\n", /^line 3: the last row, 'Statement balance', looks/],
    ["n", "k,n,c\na,1,EUR\nEnding Balance,9,EUR\n", /^line 3: the last row, 'Ending Balance', looks/],
    ["n", "k,n\na,1,\nb,2,\n", "1 2"],
    ["n", " n\n---\n 1\n 5\n(2 rows)\n", "1 5"],
    ["b", "   a    b\n0  1  2.5\n1  2  4.0\n\n[2 rows x 2 columns]\n", "2.5 4.0"],
    [1, "1,a,x\n5,b,y\n2 lines read\n", "1 5"],
    [1, "1,a,x\n2 lines read\n5,b,y\n", "line 2: '2 lines read' is not a number"],
    [2, "a,1,x\nb,5,y\nc,2.5O\n", "line 3: '2.5O' is not a number"],
    ["n", "k,n,note\na,1,x\nb,2,good, hot\nc,3\n", "1 2 3"],
  ],
  "shifted cells": [
    ["n", "k,n\na,1\nb,1,200.50\n", SHIFTED],
    ["n", "k,n\na,1,50\nb,2,75\n", SHIFTED],
    ["n", "k,n,note\na,5,x\nb,1,200.00,\n", SHIFTED],
    ["in", "k,out,in\na,1,\nShop, Inc,5,\n", SHIFTED],
    ["n", "n,k\n5,a\n1,200.50,b\n", SHIFTED],
    ["n", "k n\na 1\nRoute 66 4\n", SHIFTED],
    ["in", "day  out   in  left\nMon    4          96\nTue         5    101\n", "5"],
    ["in", "day  out   in  left\nMon    4         96\nTue         5   101\n", "5"],
    ["x", '"x" "y"\n"1" 10 5\n"2" 20 6\n', SHIFTED],
    [3, '5,T1,"1,50",x,y\n6,7,"2,25",x\n9,8,"4,00",x\n', "1.50 2.25 4.00"],
    ["amt", "Acme\nname      year    amt\nRoute 66  2015\nBob       2016  11.82\n", "11.82"],
    ["amt", "  amt   id  note\n       101  3 left\n11.31  102  3 left\n\nEnd\n", "11.31"],
    ["amt", "  amt  name\n\n       7up\n11.20  Bob\n 3.28  7up\n", "11.20 3.28"],
    [1, "       2024-01-01\n76.83  2024-01-02\n", "76.83"],
    ["n", "day,n,left\n1.5.,4,96\nClosing balance,96\n", SHIFTED],
  ],
  "decimal marks and currencies": [
    [2, "a;1.234\nb;1,234\nc;$2.000\nd;7,50\n", "1234 1.234 2000 7.50"],
    [2, "a;1,234\nb;1.234\nc;7.50\n", "1234 1.234 7.50"],
    [2, "a;1.234\nb;1.234.567\n", "1234 1234567"],
    [2, "a;5 €\nb;EUR 6\nc;7\n", "5 6 7"],
    [2, "a;$5\nb;5 CAD\n", "line 2: '5 CAD' is in CAD, but line 1 is in $"],
    [2, "a;5.00 CR\nb;1\n", "line 1: '5.00 CR' is not a number"],
  ],
  "totals": [
    ["n", "k,n\na,1\nb,2\nSubtotal:,3\nc,4\nsum,4\nGrand Total,7\n", "1 2 4"],
    ["n", "k;n\na;1.000\nb;0,5\nSumme;1.000,5\n", "1000 .5"],
    ["n", "d,k,n\n1.5.,a,1\n2.5.,b,2\nTransactions Total,,3,\n", "1 2"],
    ["n", "d,k,n\n1.5.,a,1\n2.5.,b,2\n3.5.,Total Wine,3\n", "1 2 3"],
    ["n", "k,n\nTotal Gym,30\nTotal Gym,30\n", "30 30"],
    [1, " 3 a.txt\n 4 b.txt\n 7 total\n", "3 4"],
    ["n", "k,n\na,5\nTotal Wine,1,200.50\n", SHIFTED],
    ["n", "k,n\na,1\nTotal,2\n", "line 3: the last row, 'Total', holds 2, but the rows above it add up to 1"],
    ["n", "k,n\na,1e50\nTotal,0.5\n", "line 3: the last row, 'Total', holds 0.5, but the rows above it add up to a long number"],
  ],
};

for (const [kind, cases] of Object.entries(KINDS)) {
  Deno.test(`tables: ${kind}`, () => {
    for (const [which, data, want] of cases) {
      const check = want instanceof RegExp ? assert.match : assert.equal;
      const got = column(which, data);
      check(
        got,
        want,
        `${which} of ${JSON.stringify(data.slice(-200))}: ${got}`,
      );
    }
  });
}

property(
  "rows after the sample may arrive in chunks of any size",
  20,
  fc.array(fc.integer({ min: -60, max: 0 }), { minLength: 5 }),
  (cuts) => {
    const rows = `${"x".repeat(999)},1\r\n`.repeat(300);
    const bytes = encodeText(
      `k,n\r\n${rows}"a\r\n""b""" , "1,000.5" \r\nc,2\rTotal,1302.5\r\nd,?`,
    );
    const data = inPieces(bytes, cuts.map((cut) => bytes.length + cut));
    assert.equal(
      runOn(newMachine(), "[n] &column", { data }).text,
      "runtime: line 306 of the data: '?' is not a number\n",
    );
    const whole = inPieces(
      bytes.slice(0, -3),
      cuts.map((cut) => bytes.length + cut),
    );
    assert.equal(
      runOn(newMachine(), "[n] &column &sum p", { data: whole }).text,
      "runtime: line 305 of the data: 'Total' was left out, because it holds the sum of rows above it\n1302.5\n",
    );
  },
);

Deno.test("rows after the sample are read a chunk at a time", () => {
  const top = `k,n\n${`${"x".repeat(999)},1\n`.repeat(300)}`;
  const run = (...rows) => {
    const data = [top, ...rows].map(encodeText);
    return [runOn(newMachine(), "[n] &column", { data }).text, data.length];
  };
  assert.deepEqual(run("a,?\n", "b,1\n", "c,1\n"), [
    "runtime: line 302 of the data: '?' is not a number\n",
    2,
  ]);
  assert.deepEqual(run("a,1\n", "Balance,9\n"), [
    "runtime: line 303 of the data: the last row, 'Balance', looks like a closing balance\n",
    0,
  ]);
});
