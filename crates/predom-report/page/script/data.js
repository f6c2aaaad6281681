// What the report's writer put into the page. Exact numbers are text, and -1 stands for none.

/**
 * @typedef {object} Vertices
 * @property {string[]} name
 * @property {number[]} degree The number of neighbours.
 * @property {number} components
 * @property {number} spacing How far apart vertices are that lie side by side. In our own layout, none are much closer.
 * @property {boolean} arePlaced Whether the positions are the user's.
 * @property {number[]} x
 * @property {number[]} y
 *
 * @typedef {object} Edges Shortest first. A huge graph has only its shortest here.
 * @property {number} total
 * @property {string} totalWeight
 * @property {string | null} roundedTo
 * @property {number[]} from
 * @property {number[]} to
 * @property {number[]} thickness From 0 to 3.
 *
 * @typedef {object} Levels Finest first.
 * @property {number} best
 * @property {string[]} alpha The least α that gives each level.
 * @property {number[]} magnitude log₁₀ α of all but the last level, whose α is 0.
 * @property {number[]} modularity
 * @property {number[]} unclustered
 *
 * @typedef {object} Nodes The dendrogram: the vertices, and then the other clusters by level.
 * @property {number[]} parent
 * @property {number[]} level The first level that holds the cluster.
 * @property {number[]} source
 * @property {string[]} cut
 *
 * @typedef {object} Tree The cut tree in preorder. A position also stands for the edge above it.
 * @property {number[]} vertex
 * @property {number[]} parent
 * @property {string[]} weight
 * @property {number[]} row The edge's opposite community. With none, it is all of the component but the subtree.
 * @property {number[][]} rows Sets of positions, as the lengths of gaps and runs in turn.
 *
 * @typedef {object} Witness A subgroup that would rather leave its cluster.
 * @property {number[]} members
 * @property {string} inside
 * @property {string} outside
 * @property {number} candidate The member that comes closest to being a source.
 *
 * @typedef {object} Audit The tests of a cluster of two or more. One that is passed has no witness.
 * @property {string} cohesion
 * @property {string | null} conductance
 * @property {string} minCut
 * @property {number[]} side What the min cut parts from the rest.
 * @property {boolean | null} wellConnected
 * @property {Witness | null} web
 * @property {Witness | null} source
 * @property {Witness | null} extreme
 *
 * @typedef {object} Grades For each vertex, in millionths and rounded down; and for each step of the slider.
 * @property {number[]} share
 * @property {number[]} cohesion
 * @property {number[]} rival
 * @property {number[]} rivalShare
 * @property {number[]} doubtful The members of a cohesion under 1, the most doubtful first.
 * @property {number[]} keptVertices At step 0 nothing is repaired.
 * @property {number[]} keptModularity
 *
 * @typedef {object} Given A clustering with its audit. The largest cluster is first.
 * @property {string} name
 * @property {string | null} statement How many vertices keep half of their ties inside.
 * @property {number} modularity
 * @property {number[]} cluster For each vertex.
 * @property {(string | null)[]} label The user's names for the clusters. It may end early.
 * @property {number[]} source
 * @property {string[]} cut
 * @property {"connected" | "web" | "source" | "extreme" | null} guarantee What it was found or repaired for.
 * @property {Audit[]} audits
 * @property {Grades} grades
 *
 * @typedef {object} Rung
 * @property {string} resolution
 * @property {number | null} magnitude Its log₂. The components, whose resolution is 0, have none.
 * @property {number | null} stability A level that is no rung of the ladder has none.
 * @property {number} modularity
 *
 * @typedef {object} Scales Finest first.
 * @property {Rung[]} ladder
 * @property {Rung[]} levels One for each of `given`.
 * @property {number} best
 *
 * @typedef {object} Data
 * @property {Vertices} vertices
 * @property {Edges} edges
 * @property {Levels} levels This and the next two are empty on a page without the hierarchy.
 * @property {Nodes} nodes
 * @property {Tree} tree
 * @property {Given[]} given The levels of the scales, or one clustering, or none on a page of the hierarchy alone.
 * @property {Scales | null} scales
 * @property {{name: "clear" | "diffuse" | "none" | "untested", meaning: string} | null} verdict
 * @property {string[]} notes
 */

/** @type {Data} */
export const { vertices, edges, levels, nodes, tree, given, scales, verdict, notes } = JSON.parse(
  document.getElementById("data")?.textContent ?? "",
);

export const vertexCount = vertices.name.length;
export const levelCount = levels.alpha.length;
export const hasHierarchy = levelCount > 0;
