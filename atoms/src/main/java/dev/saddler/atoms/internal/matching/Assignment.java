package dev.saddler.atoms.internal.matching;

import java.util.Arrays;

/**
 * The assignment of rows to columns with the least total cost, by shortest augmenting paths with dual variables: Jonker and
 * Volgenant, Computing 38, 325 (1987), without their initial reductions. It takes O(n³) time at worst.
 */
final class Assignment {
    private Assignment() {}

    /** The column of each row of a square matrix. An infinite cost forbids a pair, and some assignment must be finite. */
    static int[] cheapest(double[][] costs) {
        int size = costs.length;
        double[] rowDuals = new double[size];
        double[] columnDuals = new double[size + 1];
        // The extra column holds the row that is being added.
        int[] rowOf = new int[size + 1];
        Arrays.fill(rowOf, -1);
        for (int added = 0; added < size; added++) {
            double[] slack = new double[size + 1];
            Arrays.fill(slack, Double.POSITIVE_INFINITY);
            int[] before = new int[size + 1];
            boolean[] inTree = new boolean[size + 1];
            rowOf[size] = added;
            int column = size;
            while (rowOf[column] >= 0) {
                inTree[column] = true;
                int row = rowOf[column];
                int next = size;
                for (int j = 0; j < size; j++) {
                    double reduced = costs[row][j] - rowDuals[row] - columnDuals[j];
                    if (!inTree[j] && reduced < slack[j]) {
                        slack[j] = reduced;
                        before[j] = column;
                    }
                    next = !inTree[j] && slack[j] < slack[next] ? j : next;
                }
                double least = slack[next];
                for (int j = 0; j <= size; j++) {
                    if (inTree[j]) {
                        rowDuals[rowOf[j]] += least;
                        columnDuals[j] -= least;
                    } else {
                        slack[j] -= least;
                    }
                }
                column = next;
            }
            for (; column != size; column = before[column]) {
                rowOf[column] = rowOf[before[column]];
            }
        }
        return Renumbering.inverse(Arrays.copyOf(rowOf, size));
    }
}
