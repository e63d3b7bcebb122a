package dev.saddler.atoms.internal.defects;

import dev.saddler.atoms.internal.geometry.Vectors3;
import dev.saddler.internal.algebra.Vectors;
import dev.saddler.internal.escape.Push;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Random forces on the atoms of a defect, of the kinds by which solids move. Atoms with few neighbours are pushed most often. */
final class Pushes {
    private enum Kind {
        /** One atom goes to an empty site. */
        HOP,
        /** Several neighbours go the same way. */
        SLIDE,
        /** Two or three atoms go one way, and the rest of their group another. */
        SHEAR,
        /** A row of atoms follows its first into an empty site. */
        EXCHANGE,
        /** Several neighbours turn about an axis. */
        TWIST,
        /** An atom and its neighbours get random forces, to which the soft modes yield most. */
        SOFT,
        /** One atom goes any way. */
        KICK
    }

    /** The kinds in turn. Rows come most often, since there are most of them: each site has several, of each length. */
    private static final List<Kind> TURNS = List.of(
            Kind.HOP,
            Kind.EXCHANGE,
            Kind.SHEAR,
            Kind.SLIDE,
            Kind.EXCHANGE,
            Kind.SOFT,
            Kind.EXCHANGE,
            Kind.SHEAR,
            Kind.TWIST,
            Kind.EXCHANGE,
            Kind.SLIDE,
            Kind.KICK,
            Kind.EXCHANGE);

    /** A leap goes a random share of the move, within this distance of its kind's usual one. */
    private static final double LEAP_RANGE = 0.2;

    /** The usual shares. A row's saddle lies late, since its product is loosely bound. A group cannot be sheared far. */
    private static final double LEAP = 0.55;

    private static final double ROW_LEAP = 0.65;
    private static final double SHEAR_LEAP = 0.4;

    /** A group takes in atoms with at most this multiple of its first atom's neighbours, which keeps an island off its support. */
    private static final double ALIKE = 1.5;

    private static final int LARGEST_GROUP = 10;

    /** The second way of a shear is drawn up to so often, until it opposes the first. */
    private static final int TRIED_WAYS = 20;

    private final Contacts contacts;
    private final int[] seeds;
    private final double[] weights;

    Pushes(Contacts contacts, int[] seeds) {
        this.contacts = contacts;
        this.seeds = seeds;
        List<String> labels = Arrays.stream(seeds)
                .mapToObj(atom -> Defects.label(contacts, atom))
                .toList();
        Map<String, Long> counts =
                labels.stream().collect(Collectors.groupingBy(label -> label, Collectors.counting()));
        weights = IntStream.range(0, seeds.length)
                .mapToDouble(i -> looseness(seeds[i]) / counts.getOrDefault(labels.get(i), 1L))
                .toArray();
    }

    /** A push on all atoms (3N). */
    Push draw(int number, SplittableRandom random) {
        double[] move = new double[3 * contacts.structure().size()];
        int atom = seeds[draw(seeds.length, i -> weights[i], random)];
        Kind kind = TURNS.get(number % TURNS.size());
        switch (kind) {
            case HOP -> put(move, atom, EmptySites.near(contacts, atom, List.of(atom), random));
            case KICK -> put(move, atom, Vectors.random(3, random));
            case SLIDE -> {
                List<Integer> group = group(atom, random);
                // A group slides towards an empty site, or along one of its rows.
                double[] way = random.nextBoolean() || group.size() == 1
                        ? EmptySites.near(contacts, atom, group, random)
                        : contacts.between(group.get(1), atom);
                group.forEach(member -> put(move, member, way));
            }
            case SHEAR -> {
                List<Integer> whole = group(atom, LARGEST_GROUP, random);
                int part = Math.min(whole.size(), 2 + random.nextInt(2));
                double[] way = EmptySites.near(contacts, atom, whole, random);
                double[] other = EmptySites.near(contacts, atom, whole, random);
                for (int i = 0; i < TRIED_WAYS && Vectors.dot(way, other) > 0; i++) {
                    other = EmptySites.near(contacts, atom, whole, random);
                }
                for (int i = 0; i < whole.size(); i++) {
                    put(move, whole.get(i), i < part ? way : other);
                }
            }
            case TWIST -> {
                double[] axis = Vectors.random(3, random);
                List<Integer> group = group(atom, random);
                double[] centre = new double[3];
                group.forEach(member -> Vectors.add(centre, 1.0 / group.size(), contacts.between(atom, member)));
                group.forEach(member -> put(
                        move, member, Vectors3.cross(axis, Vectors.sum(contacts.between(atom, member), -1, centre))));
            }
            case EXCHANGE -> chain(atom, move, random);
            case SOFT ->
                IntStream.concat(IntStream.of(atom), movingNeighbours(atom))
                        .forEach(member ->
                                put(move, member, Vectors.scale(Vectors.normal(3, random), looseness(member))));
        }
        boolean leaps = switch (kind) {
            case SHEAR, EXCHANGE -> true;
            case HOP, SLIDE -> random.nextInt(4) > 0;
            case TWIST, SOFT, KICK -> false;
        };
        double share = (kind == Kind.EXCHANGE ? ROW_LEAP : kind == Kind.SHEAR ? SHEAR_LEAP : LEAP)
                + random.nextDouble(-LEAP_RANGE, LEAP_RANGE);
        return new Push(balanced(move), Optional.of(Vectors.scale(move, share)).filter(leap -> leaps));
    }

    /** The forces with their reaction on the neighbours, without which a whole island would slide away under any push. */
    private double[] balanced(double[] forces) {
        double[] net = new double[3];
        IntStream.range(0, forces.length).forEach(i -> net[i % 3] += forces[i]);
        IntPredicate pushed = atom -> Vectors3.dot(forces, 3 * atom, forces, 3 * atom) > 0;
        int[] rim = IntStream.range(0, forces.length / 3)
                .filter(pushed)
                .flatMap(contacts::of)
                .filter(pushed.negate())
                .toArray();
        double total = Arrays.stream(rim).mapToDouble(this::looseness).sum();
        double[] all = forces.clone();
        for (int atom : rim) {
            for (int c = 0; c < 3; c++) {
                all[3 * atom + c] -= net[c] * looseness(atom) / total;
            }
        }
        return all;
    }

    private IntStream movingNeighbours(int atom) {
        return contacts.of(atom).filter(other -> other != atom && contacts.moves(other));
    }

    private double looseness(int atom) {
        return Math.pow(Math.max(1, contacts.coordination(atom)), -3);
    }

    /**
     * Lays a row of two or three atoms, each of which takes the place of the next, and the last of which goes to an empty site.
     * It begins at the given atom or at a neighbour, and favours a straight course.
     */
    private void chain(int atom, double[] move, SplittableRandom random) {
        int[] beside = movingNeighbours(atom).toArray();
        int head = beside.length > 0 && random.nextBoolean()
                ? beside[draw(beside.length, i -> Math.pow(looseness(beside[i]), 2), random)]
                : atom;
        double[] way = EmptySites.near(contacts, head, List.of(head), random);
        put(move, head, way);
        int length = 2 + random.nextInt(2);
        for (int link = 1; link < length; link++) {
            int ahead = head;
            double[] heading = Vectors.normalize(way.clone());
            int[] behind = movingNeighbours(ahead)
                    .filter(other -> Vectors3.dot(move, 3 * other, move, 3 * other) == 0)
                    .toArray();
            if (behind.length == 0) {
                return;
            }
            head = behind[
                    draw(
                            behind.length,
                            i -> Math.pow(looseness(behind[i]), 2)
                                    * Math.exp(3
                                            * Vectors.dot(
                                                    heading, Vectors.normalize(contacts.between(behind[i], ahead)))),
                            random)];
            way = contacts.between(head, ahead);
            put(move, head, way);
        }
    }

    /** Two or more atoms in contact. A neighbour of several members is that much more likely to join. */
    private List<Integer> group(int first, SplittableRandom random) {
        // Small groups are the more common.
        return group(first, 2 + (int) ((LARGEST_GROUP - 1) * Math.pow(random.nextDouble(), 2)), random);
    }

    private List<Integer> group(int first, int size, SplittableRandom random) {
        List<Integer> group = new ArrayList<>(List.of(first));
        while (group.size() < size) {
            int[] border = group.stream()
                    .flatMapToInt(this::movingNeighbours)
                    .filter(atom -> !group.contains(atom)
                            && contacts.coordination(atom) <= ALIKE * contacts.coordination(first))
                    .toArray();
            if (border.length == 0) {
                break;
            }
            group.add(border[draw(border.length, i -> Math.pow(looseness(border[i]), 2), random)]);
        }
        return group;
    }

    private static int draw(int count, IntToDoubleFunction weight, SplittableRandom random) {
        double left = random.nextDouble()
                * IntStream.range(0, count).mapToDouble(weight).sum();
        int drawn = 0;
        while (drawn < count - 1 && (left -= weight.applyAsDouble(drawn)) > 0) {
            drawn++;
        }
        return drawn;
    }

    private static void put(double[] force, int atom, double[] vector) {
        System.arraycopy(vector, 0, force, 3 * atom, 3);
    }
}
