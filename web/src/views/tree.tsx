// The dependency tree. A branch is drawn when it is unfolded.

import type { VNode } from "preact";
import { useMemo, useState } from "preact/hooks";
import { Button, LongList } from "../controls";
import { type Opened, titleOf } from "../desk";
import { useKept } from "../state";
import type { TreeRow } from "../types";
import { figure } from "../words";
import { type Chosen, Details } from "./details";

/** A tree with no more rows starts unfolded. */
const SMALL = 40;

interface Branch {
  row: TreeRow;
  /** Its place among all rows. */
  place: number;
  children: Branch[];
}

function branchesOf(rows: TreeRow[]): Branch[] {
  const levels: Branch[][] = [[]];
  for (const [place, row] of rows.entries()) {
    const children: Branch[] = [];
    levels[row.depth]?.push({ row, place, children });
    levels[row.depth + 1] = children;
  }
  return levels[0] ?? [];
}

export function Tree({ opened }: { opened: Opened }): VNode {
  const rows = opened.overview.tree;
  const roots = useMemo(() => branchesOf(rows), [rows]);
  const [folds, setFolds] = useKept<Record<number, boolean>>(`tree ${opened.source.key}`, {});
  const [chosen, choose] = useState<Chosen | null>(null);
  const list = (branches: Branch[]): VNode => (
    <LongList kind="tree" items={branches} step={200}>
      {item}
    </LongList>
  );

  function item({ row, place, children }: Branch): VNode {
    const [title, isOpen] = [titleOf(row), folds[place] ?? (rows.length <= SMALL || place === 0)];
    return (
      <>
        {children.length > 0 && (
          <button
            type="button"
            class="toggle"
            aria-expanded={isOpen}
            aria-label={`What ${title} needs or contains`}
            onClick={() => setFolds({ ...folds, [place]: !isOpen })}
          />
        )}
        <Button kind="link" onClick={() => choose({ element: opened.treeElements[place] ?? 0, title })}>
          {title}
        </Button>
        {row.repeat && <span class="muted small"> (its dependencies are shown elsewhere)</span>}
        {children.length > 0 && <span class="muted small"> {figure(children.length)}</span>}
        {children.length > 0 && isOpen && list(children)}
      </>
    );
  }

  return rows.length === 0 ? (
    <p>This document lists no packages.</p>
  ) : (
    <div class="card">
      {list(roots)}
      {chosen && <Details opened={opened} kind="packages" chosen={chosen} onClose={() => choose(null)} />}
    </div>
  );
}
