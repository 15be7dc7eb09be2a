import type { JSX } from 'preact';
import { useEffect, useRef } from 'preact/hooks';

/** A page's heading. It names the tab, and takes the focus as a newly loaded page would. */
export function Heading({ text }: { text: string }): JSX.Element {
  const heading = useRef<HTMLHeadingElement>(null);
  useEffect(() => {
    document.title = `${text} · calfarm`;
    scrollTo(0, 0);
    if (document.activeElement?.tagName !== 'INPUT') heading.current?.focus({ preventScroll: true });
  }, [text]);
  return (
    <h1 ref={heading} tabIndex={-1}>
      {text}
    </h1>
  );
}
