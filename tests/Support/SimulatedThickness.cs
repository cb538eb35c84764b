using System.Globalization;

namespace ActorCluster.Testing;

/// <summary>A seeded study with a value for each subject and region, whose regions vary together in four modules.</summary>
internal sealed record SimulatedThickness(int Seed)
{
    public int Regions { get; init; } = 20;

    public int Patients { get; init; } = 60;

    public int Controls { get; init; } = 60;

    /// <summary>The patients' variances over the controls'.</summary>
    public double PatientVariance { get; init; } = 1;

    /// <summary>Most patients come from one site, whose scanner has its own offsets, scale and global signal.</summary>
    public bool HasSites { get; init; }

    /// <summary>The patients' regions form two large modules in place of the four.</summary>
    public bool HasOtherModules { get; init; }

    /// <summary>The header, then a row for each subject: id, group, age, site and the regions.</summary>
    public IEnumerable<string[]> Table()
    {
        var random = new Random(Seed);
        double Normal() => Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * Math.Cos(2 * Math.PI * random.NextDouble());
        yield return ["SubjID", "group", "age", "site", .. Enumerable.Range(1, Regions).Select(region => $"r{region}_thickavg")];
        for (int subject = 0; subject < Patients + Controls; subject++)
        {
            bool isPatient = subject < Patients;
            bool isNorth = HasSites && random.NextDouble() < (isPatient ? 0.8 : 0.2);
            int age = random.Next(20, 70);
            int modules = isPatient && HasOtherModules ? 2 : 4;
            double[] shared = [Normal(), Normal(), Normal(), Normal()];
            double global = Normal() * (isNorth ? 0.7 : 0.3);
            double scale = 0.1 * Math.Sqrt(isPatient ? PatientVariance : 1) * (isNorth ? 1.2 : 1);
            var values = Enumerable.Range(0, Regions).Select(region => 3 - (0.004 * age) + (isNorth ? 0.05 * (region % 3) : 0)
                + (scale * (global + (0.8 * shared[region * modules / Regions]) + Normal())));
            yield return
            [
                $"sub-{subject:000}", isPatient ? "patient" : "control", $"{age}", isNorth ? "north" : "south",
                .. values.Select(value => value.ToString("F4", CultureInfo.InvariantCulture)),
            ];
        }
    }

    public static string Text(IEnumerable<string[]> rows, char separator = ',') =>
        string.Concat(rows.Select(cells => string.Join(separator, cells) + "\n"));
}
