package dev.saddler.atoms;

import dev.saddler.InvalidInputException;
import dev.saddler.internal.text.Text;
import java.util.List;
import java.util.Locale;

/** The elements from hydrogen to curium. Methods that take an atomic number throw outside 1 to 96. */
public final class Elements {
    private static final List<String> SYMBOLS = Text.words("""
            H He Li Be B C N O F Ne Na Mg Al Si P S Cl Ar K Ca Sc Ti V Cr Mn Fe Co Ni Cu Zn Ga Ge As Se Br Kr Rb
            Sr Y Zr Nb Mo Tc Ru Rh Pd Ag Cd In Sn Sb Te I Xe Cs Ba La Ce Pr Nd Pm Sm Eu Gd Tb Dy Ho Er Tm Yb Lu
            Hf Ta W Re Os Ir Pt Au Hg Tl Pb Bi Po At Rn Fr Ra Ac Th Pa U Np Pu Am Cm
            """);

    private static final double[] MASSES = {
        1.008,
        4.002602,
        6.94,
        9.0121831,
        10.81,
        12.011,
        14.007,
        15.999,
        18.998403163,
        20.1797,
        22.98976928,
        24.305,
        26.9815385,
        28.085,
        30.973761998,
        32.06,
        35.45,
        39.948,
        39.0983,
        40.078,
        44.955908,
        47.867,
        50.9415,
        51.9961,
        54.938044,
        55.845,
        58.933194,
        58.6934,
        63.546,
        65.38,
        69.723,
        72.63,
        74.921595,
        78.971,
        79.904,
        83.798,
        85.4678,
        87.62,
        88.90584,
        91.224,
        92.90637,
        95.95,
        97.90721,
        101.07,
        102.9055,
        106.42,
        107.8682,
        112.414,
        114.818,
        118.71,
        121.76,
        127.6,
        126.90447,
        131.293,
        132.90545196,
        137.327,
        138.90547,
        140.116,
        140.90766,
        144.242,
        144.91276,
        150.36,
        151.964,
        157.25,
        158.92535,
        162.5,
        164.93033,
        167.259,
        168.93422,
        173.054,
        174.9668,
        178.49,
        180.94788,
        183.84,
        186.207,
        190.23,
        192.217,
        195.084,
        196.966569,
        200.592,
        204.38,
        207.2,
        208.9804,
        208.98243,
        209.98715,
        222.01758,
        223.01974,
        226.02541,
        227.02775,
        232.0377,
        231.03588,
        238.02891,
        237.04817,
        244.06421,
        243.06138,
        247.07035
    };

    private static final double[] COVALENT_RADII = {
        0.31, 0.28, 1.28, 0.96, 0.84, 0.76, 0.71, 0.66, 0.57, 0.58, 1.66, 1.41, 1.21, 1.11, 1.07, 1.05, 1.02, 1.06,
        2.03, 1.76, 1.70, 1.60, 1.53, 1.39, 1.39, 1.32, 1.26, 1.24, 1.32, 1.22, 1.22, 1.20, 1.19, 1.20, 1.20, 1.16,
        2.20, 1.95, 1.90, 1.75, 1.64, 1.54, 1.47, 1.46, 1.42, 1.39, 1.45, 1.44, 1.42, 1.39, 1.39, 1.38, 1.39, 1.40,
        2.44, 2.15, 2.07, 2.04, 2.03, 2.01, 1.99, 1.98, 1.98, 1.96, 1.94, 1.92, 1.92, 1.89, 1.90, 1.87, 1.87, 1.75,
        1.70, 1.62, 1.51, 1.44, 1.41, 1.36, 1.36, 1.32, 1.45, 1.46, 1.48, 1.40, 1.50, 1.50, 2.60, 2.21, 2.15, 2.06,
        2.00, 1.96, 1.90, 1.87, 1.80, 1.69
    };

    private Elements() {}

    /** The atomic number of a label such as {@code Cl}, {@code CL}, {@code Cl1} or {@code 17}; 0 if it has none. */
    public static int atomicNumber(String label) {
        int letters = 0;
        while (letters < label.length() && Character.isLetter(label.charAt(letters))) {
            letters++;
        }
        if (letters == 0) {
            int number = label.matches("[0-9]{1,3}") ? Integer.parseInt(label) : 0;
            return number <= SYMBOLS.size() ? number : 0;
        }
        String symbol = label.substring(0, 1)
                .toUpperCase(Locale.ROOT)
                .concat(label.substring(1, letters).toLowerCase(Locale.ROOT));
        return SYMBOLS.indexOf(symbol) + 1;
    }

    public static String symbol(int atomicNumber) {
        return SYMBOLS.get(row(atomicNumber));
    }

    /** The standard atomic weight in daltons, or the mass of a long-lived isotope for elements that have none. */
    public static double mass(int atomicNumber) {
        return MASSES[row(atomicNumber)];
    }

    /**
     * The covalent radius in Å, from Cordero et al., Dalton Trans. 2008, 2832: sp³ for carbon, and low spin for Mn, Fe
     * and Co.
     */
    public static double covalentRadius(int atomicNumber) {
        return COVALENT_RADII[row(atomicNumber)];
    }

    private static int row(int atomicNumber) {
        if (atomicNumber < 1 || atomicNumber > SYMBOLS.size()) {
            throw new InvalidInputException("no element has the atomic number " + atomicNumber
                    + " here; name the atom by a symbol from H to Cm");
        }
        return atomicNumber - 1;
    }
}
