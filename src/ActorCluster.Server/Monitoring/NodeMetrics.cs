using System.Diagnostics.Metrics;
using System.Globalization;
using Microsoft.AspNetCore.Http;
using Prometheus;

namespace ActorCluster.Server;

/// <summary>
/// The meter "costint" in Prometheus's format. The library's own adapter would export counters as gauges, and only while
/// they change, so that an alert on the first retry would never fire.
/// </summary>
internal sealed class NodeMetrics : IDisposable
{
    private const string MeterName = "costint";
    private readonly CollectorRegistry registry = Prometheus.Metrics.NewCustomRegistry();
    private readonly MeterListener listener = new();
    private readonly MetricFactory factory;
    private readonly Counter requests;

    public NodeMetrics()
    {
        factory = Prometheus.Metrics.WithCustomRegistry(registry);
        requests = factory.CreateCounter("costint_http_requests_total", "HTTP requests answered, by status code.", "code");
        DotNetStats.Register(registry);
        listener.InstrumentPublished = (instrument, _) =>
        {
            if (instrument.Meter.Name == MeterName)
            {
                listener.EnableMeasurementEvents(instrument, Recorder(instrument));
            }
        };
        listener.SetMeasurementEventCallback<int>((_, value, _, record) => ((Action<double>)record!)(value));
        listener.SetMeasurementEventCallback<long>((_, value, _, record) => ((Action<double>)record!)(value));
        listener.SetMeasurementEventCallback<double>((_, value, _, record) => ((Action<double>)record!)(value));
        listener.Start();
        registry.AddBeforeCollectCallback(listener.RecordObservableInstruments);
    }

    public Task WriteAsync(Stream output, CancellationToken cancellation) =>
        registry.CollectAndExportAsTextAsync(output, cancellation);

    public async Task CountAsync(HttpContext context, RequestDelegate next)
    {
        await next(context);
        requests.WithLabels(context.Response.StatusCode.ToString(CultureInfo.InvariantCulture)).Inc();
    }

    public void Dispose() => listener.Dispose();

    private Action<double> Recorder(Instrument instrument)
    {
        string name =
            $"{MeterName}_{instrument.Name.Replace('.', '_').Replace('-', '_')}{(instrument.Unit == "s" ? "_seconds" : "")}";
        string help = instrument.Description ?? "";
        return instrument switch
        {
            Counter<long> => factory.CreateCounter($"{name}_total", help).Inc,
            Histogram<double> => factory.CreateHistogram(
                name, help, new HistogramConfiguration { Buckets = Histogram.ExponentialBuckets(0.001, 2, 15) }).Observe,
            _ => factory.CreateGauge(name, help).Set,
        };
    }
}
