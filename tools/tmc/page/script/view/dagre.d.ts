// What the page uses of dagre, which is a script of its own.
declare namespace dagre {
  interface Point {
    x: number;
    y: number;
  }

  /** Layout sets its centre, and for an edge the points of its path. */
  interface Box extends Point {
    width: number;
    height: number;
    points?: Point[];
    labelpos?: "l" | "c" | "r";
  }

  namespace graphlib {
    class Graph {
      setGraph(options: Record<string, string | number>): void;
      setNode(name: string, box: Box): void;
      setEdge(from: string, to: string, label: Box): void;
    }
  }

  function layout(graph: graphlib.Graph): void;
}
