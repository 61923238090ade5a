import type { VNode } from "preact";
import { useErrorBoundary } from "preact/hooks";
import { BacktestComparison } from "./backtests/BacktestComparison.tsx";
import { BacktestsView } from "./backtests/BacktestsView.tsx";
import { BacktestView } from "./backtests/BacktestView.tsx";
import { CanWrite } from "./client/access.ts";
import { useQuery } from "./client/useQuery.ts";
import { ComparisonView } from "./compare/ComparisonView.tsx";
import { SessionQuery } from "./generated/operations.ts";
import { HistoryView } from "./history/HistoryView.tsx";
import { NewStudyView } from "./newStudy/NewStudyView.tsx";
import { href, type Route, useRoute } from "./routing/route.ts";
import { SitesView } from "./sites/SitesView.tsx";
import { SiteView } from "./sites/SiteView.tsx";
import { SourcesView } from "./sources/SourcesView.tsx";
import { SourceView } from "./sources/SourceView.tsx";
import { StudyView } from "./study/StudyView.tsx";
import { Loaded } from "./ui/Loaded.tsx";
import { ErrorNote } from "./ui/Notes.tsx";
import { MissingPage } from "./ui/Page.tsx";

export function App(): VNode {
  const route = useRoute();
  const session = useQuery(SessionQuery, {});
  const [section = "studies"] = route.path;
  const canWrite = session.data?.access === "WRITE";
  const link = (name: string, label: string): VNode => (
    <a href={href([name])} aria-current={section === name ? "page" : undefined}>
      {label}
    </a>
  );
  return (
    <CanWrite.Provider value={canWrite}>
      <header class="masthead">
        <strong>Windfall</strong>
        <nav aria-label="Main">
          {link("studies", "Studies")}
          {link("backtests", "Backtests")}
          {link("sources", "Sources")}
          {link("sites", "Sites")}
          {canWrite && link("new", "New study")}
          <a href="explorer/">API</a>
        </nav>
        {session.data && !canWrite && <small>Read-only key</small>}
      </header>
      <main>
        <Loaded query={session}>{() => <View key={route.path.join("/")} route={route} />}</Loaded>
      </main>
    </CanWrite.Provider>
  );
}

function View({ route: { path, params } }: { route: Route }): VNode {
  const [fault, retry] = useErrorBoundary();
  if (fault) return <ErrorNote error={new Error(`This page could not be drawn: ${fault}`)} retry={retry} />;
  const [section = "studies", id] = path;
  if (section === "studies") return id ? <StudyView id={id} /> : <HistoryView params={params} />;
  if (section === "backtests" && id === "compare") return <BacktestComparison params={params} />;
  if (section === "backtests") return id ? <BacktestView id={id} /> : <BacktestsView params={params} />;
  if (section === "sources")
    return id ? <SourceView id={id} params={params} /> : <SourcesView params={params} />;
  if (section === "sites") return id ? <SiteView id={id} params={params} /> : <SitesView params={params} />;
  if (section === "compare") return <ComparisonView params={params} />;
  if (section === "new") return <NewStudyView params={params} />;
  return <MissingPage noun="page" />;
}
