/** Leaves the field that has the focus, which saves what was typed in it. */
export function commitTyping(): void {
  if (document.activeElement instanceof HTMLInputElement) document.activeElement.blur();
}

/** While a field holds text that is not saved, the undo key takes back that text and not the last edit. */
export function undoTyping(event: KeyboardEvent, isSaved: boolean, reset: () => void): void {
  if (isSaved || !(event.ctrlKey || event.metaKey) || event.key.toLowerCase() !== 'z') return;
  event.preventDefault();
  event.stopPropagation();
  reset();
}
