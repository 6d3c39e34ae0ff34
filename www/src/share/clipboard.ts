/** Copying a field's text. */

/** `navigator.clipboard` exists only in secure contexts, and an iframe may be refused it. Returns whether it worked. */
export async function copy(field: HTMLInputElement): Promise<boolean> {
  try {
    await navigator.clipboard.writeText(field.value);
    return true;
  } catch {
    field.focus();
    field.select();
    return document.execCommand("copy");
  }
}
