// Talks to jamb's page, where that shows the report in a frame. Until the page has spoken, nothing is said.
/* oxlint-disable no-unused-vars -- it is joined to the scripts that use it */

// `restore` gets the view that the page remembers. Returns a function that tells the page of another.
function joinPage(restore) {
  let isJoined = false;
  const tell = (message) => isJoined && parent.postMessage(message, "*");
  addEventListener("message", ({ source, data }) => {
    if (source !== parent || parent === window || !data?.jambView) return;
    isJoined = true;
    // Or else the browser would open a dropped file in the place of the page.
    document.ondragover = () => false;
    document.ondrop = (event) => {
      tell({ file: event.dataTransfer.files[0] });
      return false;
    };
    restore(data.jambView);
  });
  return (view) => tell({ view });
}
