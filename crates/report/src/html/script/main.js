// Starts the page's parts. `html/assets.rs` joins the files of this folder into one module.

// On a narrow screen, each chart gets its layout for phones. The style sheet shows one of the two.
const narrowScreen = matchMedia("(max-width: 34rem)");
function addPhoneCharts() {
  for (const template of narrowScreen.matches ? document.querySelectorAll("figure template") : []) {
    const holder = template.parentElement;
    template.content.firstElementChild.classList.add("phone");
    holder.classList.add("has-phone");
    template.replaceWith(template.content);
    preparePoints(holder);
    fadeExcluded(holder);
  }
}

document.querySelectorAll(".answer .explore").forEach(setUpAnswer);
document.querySelectorAll(".table").forEach(setUpTable);
setUpPoints();
narrowScreen.addEventListener("change", addPhoneCharts);
addPhoneCharts();
