// What every page with a script needs.

const FRAMES_PER_S = 100;

/** @param {string} id */
const byId = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

/**
 * Adds an element. Its text is never read as markup.
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Element} parent
 * @param {Tag} tag
 */
function add(parent, tag, text = "", className = "") {
  const element = document.createElement(tag);
  element.textContent = text;
  element.className = className;
  return parent.appendChild(element);
}

/**
 * Minutes and seconds.
 * @param {number} timeS
 */
function clock(timeS, decimals = 1) {
  const roundedS = Number(timeS.toFixed(decimals));
  const seconds = (roundedS % 60).toFixed(decimals).padStart(decimals ? decimals + 3 : 2, "0");
  return `${Math.floor(roundedS / 60)}:${seconds}`;
}

/**
 * Adds a player that is not shown.
 * @param {string} mp3 In base 64; empty if there is no sound.
 */
function addAudio(mp3) {
  const audio = add(document.body, "audio");
  if (mp3) {
    const text = atob(mp3);
    const bytes = new Uint8Array(text.length);
    for (let i = 0; i < bytes.length; i++) bytes[i] = text.charCodeAt(i);
    audio.src = URL.createObjectURL(new Blob([bytes], { type: "audio/mpeg" }));
  }
  return audio;
}
