package dev.saddler.fields.internal.symmetry;

import dev.saddler.internal.algebra.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** An affine map of the m components at each node, as a square matrix that acts on (u₁, …, uₘ, 1). Immutable. */
final class ComponentMap {
    private static final int TAYLOR_TERMS = 14;

    private final double[][] matrix;

    private ComponentMap(double[][] matrix) {
        this.matrix = matrix;
    }

    static ComponentMap zero(int components) {
        return new ComponentMap(new double[components + 1][components + 1]);
    }

    static ComponentMap identity(int components) {
        return signedPermutation(IntStream.range(0, components).boxed().toList(), 0);
    }

    /** Component c becomes component order(c), negated if bit c of {@code signs} is set. */
    static ComponentMap signedPermutation(List<Integer> order, int signs) {
        ComponentMap map = zero(order.size());
        for (int c = 0; c < order.size(); c++) {
            map.matrix[c][order.get(c)] = (signs >> c & 1) == 0 ? 1 : -1;
        }
        map.matrix[order.size()][order.size()] = 1;
        return map;
    }

    /** The generator of turns in the plane of two components. */
    static ComponentMap turn(int components, int a, int b) {
        ComponentMap map = zero(components);
        map.matrix[a][b] = -1;
        map.matrix[b][a] = 1;
        return map;
    }

    /** The generator that adds a constant to one component. */
    static ComponentMap offset(int components, int c, double size) {
        ComponentMap map = zero(components);
        map.matrix[c][components] = size;
        return map;
    }

    /** The combination of some maps, of which there must be at least one. */
    static ComponentMap sum(double[] factors, List<ComponentMap> maps) {
        ComponentMap sum = zero(maps.get(0).matrix.length - 1);
        for (int j = 0; j < factors.length; j++) {
            for (int row = 0; row < sum.matrix.length; row++) {
                Vectors.add(sum.matrix[row], factors[j], maps.get(j).matrix[row]);
            }
        }
        return sum;
    }

    /** This map after another. */
    ComponentMap after(ComponentMap first) {
        ComponentMap product = zero(matrix.length - 1);
        for (int row = 0; row < matrix.length; row++) {
            Vectors.addAll(product.matrix[row], 1, matrix[row], Arrays.asList(first.matrix));
        }
        return product;
    }

    /** The map that this generator gives, by Taylor's series with scaling and squaring. */
    ComponentMap exponential() {
        int components = matrix.length - 1;
        double size = Arrays.stream(matrix)
                .mapToDouble(row -> Vectors.norm(Arrays.copyOf(row, components)))
                .sum();
        int squarings = Math.max(0, Math.getExponent(size) + 2);
        ComponentMap result = identity(components);
        for (int term = TAYLOR_TERMS; term > 0; term--) {
            double[] factors = {1, Math.scalb(1.0, -squarings) / term};
            result = sum(factors, List.of(identity(components), after(result)));
        }
        for (int i = 0; i < squarings; i++) {
            result = result.after(result);
        }
        return result;
    }

    double[] apply(double[] field) {
        int components = matrix.length - 1;
        int nodes = field.length / components;
        double[] result = new double[field.length];
        for (int c = 0; c < components; c++) {
            Arrays.fill(result, c * nodes, (c + 1) * nodes, matrix[c][components]);
            for (int d = 0; d < components; d++) {
                double factor = matrix[c][d];
                for (int i = 0; i < nodes && factor != 0; i++) {
                    result[c * nodes + i] += factor * field[d * nodes + i];
                }
            }
        }
        return result;
    }

    /** The sums over the nodes of the products of (a₁, …, aₘ, 1) and (b₁, …, bₘ, 1). */
    static double[][] moments(int components, double[] a, double[] b) {
        int nodes = a.length / components;
        double[][] moments = new double[components + 1][components + 1];
        for (int c = 0; c <= components; c++) {
            for (int d = 0; d <= components; d++) {
                double sum = 0;
                for (int i = 0; i < nodes; i++) {
                    sum += (c < components ? a[c * nodes + i] : 1) * (d < components ? b[d * nodes + i] : 1);
                }
                moments[c][d] = sum;
            }
        }
        return moments;
    }

    /** The product of this map's image of a with another's image of b, from the {@link #moments} of a and b. */
    double dot(double[][] moments, ComponentMap other) {
        double sum = 0;
        for (int row = 0; row < matrix.length - 1; row++) {
            sum += Vectors.dot(matrix[row], Vectors.dots(other.matrix[row], Arrays.asList(moments)));
        }
        return sum;
    }
}
