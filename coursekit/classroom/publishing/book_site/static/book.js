// A search leads to one passage. It may be folded, and it moves as the formulas above are typeset.
addEventListener("load", async () => {
  const passage = document.querySelector("[id^=passage-]:target");
  if (!passage) return;
  const fold = passage.closest("details");
  if (fold) fold.open = true;
  await window.MathJax?.startup?.promise;
  requestAnimationFrame(() => passage.scrollIntoView({ behavior: "instant" }));
});

// The glossary keeps the rows that hold every word typed, with or without accents.
document.getElementById("filter")?.addEventListener("input", (event) => {
  const plain = (text) => text.normalize("NFD").replace(/\p{Mark}/gu, "").toLowerCase();
  const words = plain(event.target.value).split(/[\s'’]+/);
  for (const row of document.querySelectorAll("article tbody tr")) {
    const [term, translation] = row.querySelectorAll("td > p");
    const terms = plain(`${term.textContent} ${translation.textContent}`);
    row.hidden = !words.every((word) => terms.includes(word));
  }
});
