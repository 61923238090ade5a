import type { RefObject } from "preact";
import { useLayoutEffect } from "preact/hooks";

/** Calls back whenever a form's values may have changed. It keeps the callback of the first render. */
export function useFormChanges(
  form: RefObject<HTMLFormElement | null>,
  onChange: (form: HTMLFormElement) => void,
): void {
  useLayoutEffect(() => {
    const element = form.current as HTMLFormElement;
    const report = (): void => {
      if (element.isConnected) onChange(element);
    };
    // Values also change without an input event, as rows come and go and menus are filled.
    const observer = new MutationObserver(report);
    observer.observe(element, { childList: true, subtree: true });
    element.addEventListener("input", report);
    report();
    return () => observer.disconnect();
  }, []);
}
