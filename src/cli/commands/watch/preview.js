let seen;
async function refresh() {
  try {
    const version = await (await fetch('/version')).text();
    if (version !== seen) document.querySelector('main').innerHTML = await (await fetch('/figures')).text();
    seen = version;
  } finally {
    setTimeout(refresh, 250);
  }
}
refresh();
