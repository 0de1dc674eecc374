/** Each row's name takes a line of its own above its cells, and the total comes first among those. */
const stacked = (table: string): string => `
${table} table{display:grid;grid-template-columns:repeat(var(--values),auto);width:min-content;min-width:100%}
${table} :is(thead,tbody,tfoot){display:contents}
${table} tr{display:grid;grid-template-columns:subgrid;grid-column:1/-1;border-bottom:1px solid var(--line)}
${table} :is(thead tr,tbody:has(+tfoot) tr:last-child){border-bottom:2px solid var(--ink)}
${table} tr :is(th,td){border:0!important}${table} th{align-content:end}
${table} tr .name{order:-2;grid-column:1/-1;justify-self:start;position:sticky;left:0;max-width:100cqw;padding-bottom:0;
font-size:1.08em;text-align:left;white-space:normal;overflow-wrap:anywhere}
${table} .name:empty{display:none}
${table} td[data-heading]{padding-top:0;font-size:1em}${table} td[data-heading]::before{content:attr(data-heading) ": "}
${table} .total{order:-1}`;

export const STYLE = `
:root{--ink:#1f2933;--muted:#59636e;--line:#dde1e6;--accent:#0b5c96}
*{box-sizing:border-box}
body{margin:0;background:#f4f5f7;color:var(--ink);font:16px/1.5 system-ui,"Segoe UI",Helvetica,Arial,sans-serif;
overflow-wrap:anywhere;-webkit-text-size-adjust:100%}
header,main,footer{max-width:62rem;margin:0 auto;padding:0 1rem}
header{padding-top:2.5rem}
h1{font-size:1.9rem;line-height:1.2;margin:0 0 .5rem}
h2{font-size:1.25rem;line-height:1.3;margin:0 0 .5rem}
h3{font-size:.88rem;font-weight:500;margin:1.25rem 0 .4rem}
p{margin:.5rem 0;max-width:48rem}
.answer+ul{overflow-wrap:anywhere}
.answer{max-width:none;margin:1rem 0;padding:1rem 1.25rem;background:#fff;border-left:.35rem solid var(--accent);
border-radius:.3rem;font-size:1.2rem;font-weight:600;line-height:1.4}
a{color:var(--accent)}
dl{display:flex;flex-wrap:wrap;gap:.6rem 2rem;margin:1.25rem 0}
dt{font-size:.8rem;color:var(--muted)}
dd{margin:0;font-weight:600;font-size:.95rem}
.glossary{display:block;font-size:.88rem;margin:.75rem 0}.glossary *{font-size:inherit}
.glossary div{margin:.25rem 0}
.glossary dt{display:inline;color:inherit;font-weight:600;margin-right:.5rem}.glossary dd{display:inline;font-weight:400}
nav,.files{display:flex;flex-wrap:wrap;gap:.4rem;margin:1rem 0 0}
nav a,.files a{padding:.25rem .7rem;border:1px solid var(--line);border-radius:1rem;background:#fff;font-size:.82rem;
text-decoration:none}
nav a:hover,.files a:hover{border-color:var(--accent)}
section{margin:1.25rem 0;padding:1.5rem;background:#fff;border:1px solid var(--line);border-radius:.6rem}
@media(min-width:40.01rem){.spoken{position:absolute;width:1px;height:1px;overflow:hidden;clip-path:inset(50%)}figure .narrow{display:none}}
figure{margin:.5rem 0}
figure svg{display:block;width:100%;height:auto;margin:0 auto}
.scroll{overflow-x:auto;container-type:inline-size}
.hint{display:none;margin:0;color:var(--accent);font-size:.78rem}.scrolls .hint{display:block}
.cut{opacity:.3}.flag{white-space:nowrap}
code{display:block;margin:.3rem 0;padding:.4rem .6rem;background:#f4f5f7;border-radius:.3rem;font:.85rem/1.4 ui-monospace,monospace}
ul{padding-left:1.2rem;max-width:48rem}li{margin:.4rem 0}
table{border-collapse:collapse;font-size:.86rem;font-variant-numeric:tabular-nums;overflow-wrap:normal;margin-bottom:.4rem}
th,td{padding:.35rem .7rem;text-align:right;white-space:nowrap;border-bottom:1px solid var(--line)}
th{border-bottom:2px solid var(--ink);white-space:normal;vertical-align:bottom}
tbody tr:hover{background:#f4f5f7}
.text{text-align:left}td.text{max-width:32rem;white-space:normal;overflow-wrap:break-word}
td.long:not(.name){min-width:min(18rem,70cqw)}.tight :is(th,td){padding-inline:.3rem}
.total{background:#f4f5f7}
tfoot tr:first-child td{border-top:2px solid var(--ink)}
.best{font-weight:700}
th button{all:unset;cursor:pointer;max-width:80cqw;overflow-wrap:break-word}th button:focus-visible{outline:2px solid var(--accent)}
[aria-sort=ascending] button::after{content:" ▲"}[aria-sort=descending] button::after{content:" ▼"}
.switches{display:flex;flex-wrap:wrap;justify-content:center;gap:.2rem 1rem;padding:.3rem 1rem;font-size:.82rem}
figcaption{padding:.3rem 1rem;font-size:.88rem}
.parts{display:block;font-weight:600}select{display:block;max-width:100%;padding:.4rem;font:inherit;font-weight:400}
footer dd{font:.82rem ui-monospace,monospace;white-space:pre-wrap}
.good{color:#17663a}.warning{color:#8a4b00}.failed{color:#b3261e;font-weight:600}
.note,footer{color:var(--muted);font-size:.82rem;margin-top:.2rem;margin-bottom:.2rem}
summary{cursor:pointer;color:var(--accent);font-size:.9rem;padding:.3rem 0}
footer{padding-bottom:2.5rem}
@media(max-width:40rem){header{padding-top:1.25rem}h1{font-size:1.45rem}main{padding:0}
section{padding:1rem;border-radius:0;border-width:1px 0}figure{margin:1rem -.5rem}figure .wide{display:none}
.answer{font-size:1.05rem;padding:.8rem 1rem}table{font-size:.76rem}th,td{padding:.35rem .3rem}
.text{white-space:normal;min-width:5rem}}
${stacked(".stacked")}
@media(scripting:none) and (max-width:40rem){${stacked(".table")}}
@media print{body{background:#fff}nav,.files,.switches{display:none}section{border:0;padding:0}figure,table{break-inside:avoid}}
`;
