using System.Runtime.CompilerServices;
using ActorCluster.Jobs;
using ActorCluster.Networks;

namespace ActorCluster.Cluster;

/// <summary>
/// A measure's <see cref="Fields"/>, to and from Protocol Buffers. The first six kinds keep their numbered fields, which released
/// stores hold, and by whose hash a run finds its journal. Any other kind or field travels by name.
/// </summary>
internal static class MeasureWire
{
    private const int Named = -1;

    private static readonly string[] Numbered = ["Swept", "Curve", "EveryLevel", "Sampled", "Cutoff", "WeightedEfficiency"];

    // A coordinator sends the same few measures with every unit.
    private static readonly ConditionalWeakTable<Measure, Proto.Measure> Encoded = [];

    public static Proto.Measure ToWire(Measure measure) => Encoded.GetValue(measure, Encode);

    public static Measure FromWire(Proto.Measure measure)
    {
        var fields = new Fields(measure.Fields.Select(field => KeyValuePair.Create(field.Name, field.Text)));
        if (measure.Kind != Named)
        {
            fields.Add(Fields.Kind, Numbered[measure.Kind])
                .Add("Metric", measure.Metric)
                .Add("Levels", new LevelRange(measure.FirstLevel, measure.LastLevel))
                .Add("Prior", new Prior((PriorKind)measure.Prior, measure.PriorA, measure.PriorB))
                .Add("Nodal", measure.Nodal)
                .Add("Estimator", (Estimator)measure.Estimator)
                .Add("Samples", measure.Samples)
                .Add("TargetSe", measure.TargetSe)
                .Add("Seed", measure.Seed)
                .Add("Nulls", measure.Nulls)
                .Add("Cutoff", measure.Cutoff)
                .Add("Pieces", measure.Pieces)
                .Add("PieceSize", measure.PieceSize)
                .Add("ReadsSweep", measure.ReadsSweep);
        }

        return Measure.From(fields);
    }

    private static Proto.Measure Encode(Measure measure)
    {
        var fields = measure.ToFields();
        int kind = Array.IndexOf(Numbered, fields.Text(Fields.Kind));
        if (kind < 0)
        {
            return new Proto.Measure { Kind = Named, Fields = { fields.Select(ToWire) } };
        }

        var levels = fields.Levels("Levels");
        var prior = fields.Prior("Prior");
        return new Proto.Measure
        {
            Kind = kind,
            Metric = fields.Text("Metric"),
            FirstLevel = levels.First,
            LastLevel = levels.Last,
            Prior = (int)prior.Kind,
            PriorA = prior.A,
            PriorB = prior.B,
            Nodal = fields.Flag("Nodal"),
            Estimator = (int)fields.Choice<Estimator>("Estimator"),
            Samples = fields.Number<int>("Samples"),
            TargetSe = fields.Number<double>("TargetSe"),
            Seed = fields.Number<long>("Seed"),
            Nulls = fields.Number<int>("Nulls"),
            Cutoff = fields.Number<double>("Cutoff"),
            Pieces = fields.Number<int>("Pieces"),
            PieceSize = fields.Number<int>("PieceSize"),
            ReadsSweep = fields.Flag("ReadsSweep"),
            Fields = { fields.Rest.Select(ToWire) },
        };
    }

    private static Proto.Field ToWire(KeyValuePair<string, string> field) => new() { Name = field.Key, Text = field.Value };
}
