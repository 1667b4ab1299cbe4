using System.Runtime.CompilerServices;
using EcgReservoir.Numerics;

namespace EcgReservoir.Detectors.Lsm;

/// <summary>
/// A particle swarm that finds the winning neurons and both cluster centres together. A particle is ⟨w, c₀, c₁⟩, and a neuron
/// wins where w exceeds one half.
/// </summary>
internal sealed class ReadoutSwarm
{
    // Clerc and Kennedy's constriction values. Without inertia below 1 a swarm never settles.
    private const float Inertia = 0.729f;
    private const float Attraction = 1.494f;
    private const int CentreRounds = 5;
    private const double MinWinnerShare = 0.25;

    private readonly ResponseTable _table;
    private readonly int _iterations;
    private readonly int _neurons;
    private readonly SeededRandom _random;
    private readonly float[][] _positions;
    private readonly float[][] _velocities;
    private readonly float[][] _ownBests;
    private readonly double[] _ownBestCosts;
    private readonly int[] _winners;

    public ReadoutSwarm(ResponseTable table, int particles, int iterations, int seed)
    {
        _table = table;
        _iterations = iterations;
        _neurons = table.NeuronCount;
        _random = new SeededRandom(seed, "readout swarm");
        float[][] Vectors() => [.. Enumerable.Range(0, particles).Select(_ => new float[3 * _neurons])];
        _positions = Vectors();
        _velocities = Vectors();
        _ownBests = Vectors();
        _ownBestCosts = new double[particles];
        _winners = new int[_neurons];
    }

    /// <summary>Fits the readout to the table, or leaves it alone and returns false if too few neurons ever fire.</summary>
    /// <param name="readout">Receives the winners and centres.</param>
    /// <param name="bursts">How many bursts the table holds; 0 if that is not known.</param>
    public bool TryFit(FuzzyReadout readout, double bursts)
    {
        int leader = 0;
        for (int particle = 0; particle < _positions.Length; particle++)
        {
            Scatter(particle);
            _ownBestCosts[particle] = double.PositiveInfinity;
            leader = Judge(particle, leader, bursts);
        }

        for (int iteration = 0; iteration < _iterations; iteration++)
        {
            for (int particle = 0; particle < _positions.Length; particle++)
            {
                Move(_positions[particle], _velocities[particle], _ownBests[particle], _ownBests[leader]);
                leader = Judge(particle, leader, bursts);
            }
        }

        if (double.IsPositiveInfinity(_ownBestCosts[leader]))
        {
            return false;
        }

        float[] best = _ownBests[leader];
        SettleCentres(best, CentreRounds);
        Array.Clear(readout.Selected);
        foreach (int neuron in Winners(best))
        {
            readout.Selected[neuron] = 1;
        }

        Quiet(best).CopyTo(readout.QuietCentre);
        Qrs(best).CopyTo(readout.QrsCentre);
        return true;
    }

    private Span<float> Quiet(float[] position) => position.AsSpan(_neurons, _neurons);

    private Span<float> Qrs(float[] position) => position.AsSpan(2 * _neurons, _neurons);

    private Span<int> Winners(float[] position)
    {
        int count = 0;
        for (int neuron = 0; neuron < _neurons; neuron++)
        {
            _winners[count] = neuron;
            count += position[neuron] > 0.5f && _table.SpikeCount(neuron) > 0 ? 1 : 0;
        }

        return _winners.AsSpan(0, count);
    }

    /// <summary>Starts a particle on a random subset, with centres near the data. The first one selects every neuron.</summary>
    private void Scatter(int particle)
    {
        float[] position = _positions[particle];
        Array.Clear(_velocities[particle]);
        for (int neuron = 0; neuron < _neurons; neuron++)
        {
            position[neuron] = (float)_random.NextUniform(particle == 0 ? 0.51 : 0, 1);
            _velocities[particle][neuron] = (float)_random.NextUniform(-0.5, 0.5);
            Quiet(position)[neuron] = 0;
            Qrs(position)[neuron] = _table.BurstSize(neuron);
        }

        SettleCentres(position, 1);
        position.CopyTo(_ownBests[particle], 0);
    }

    private void SettleCentres(float[] position, int rounds)
    {
        for (int round = 0; round < rounds; round++)
        {
            _table.MoveCentres(Winners(position), Quiet(position), Qrs(position));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Move(float[] position, float[] velocity, float[] ownBest, float[] swarmBest)
    {
        const float Scale = Attraction / (1 << 24);
        for (int i = 0; i < position.Length; i++)
        {
            ulong bits = _random.NextBits();
            float own = Scale * (int)(bits >> 40);
            float swarm = Scale * (int)(bits & 0xFFFFFF);
            float speed = (Inertia * velocity[i]) + (own * (ownBest[i] - position[i])) + (swarm * (swarmBest[i] - position[i]));
            velocity[i] = Math.Abs(speed) < 1e-12f ? 0 : speed;
            position[i] += velocity[i];
        }
    }

    /// <summary>Updates a particle's own best, and returns the particle with the best of all.</summary>
    private int Judge(int particle, int leader, double bursts)
    {
        double cost = Cost(_positions[particle], bursts);
        if (cost < _ownBestCosts[particle])
        {
            _ownBestCosts[particle] = cost;
            _positions[particle].CopyTo(_ownBests[particle], 0);
        }

        return _ownBestCosts[particle] < _ownBestCosts[leader] ? particle : leader;
    }

    /// <summary>
    /// J alone is least with no neuron at all, so it is divided by the winners' scatter. Neurons that answer only the tallest
    /// beats also cluster well, so memberships must add up to the number of bursts.
    /// </summary>
    private double Cost(float[] position, double bursts)
    {
        Span<int> winners = Winners(position);
        double scatter = 0;
        foreach (int neuron in winners)
        {
            scatter += _table.Scatter(neuron);
        }

        if (winners.Length < MinWinnerShare * _neurons || scatter <= 0)
        {
            return double.PositiveInfinity;
        }

        (float objective, float beats) = _table.Evaluate(winners, Quiet(position), Qrs(position));
        return (objective / scatter) + (bursts > 0 ? Math.Abs(beats - bursts) / bursts : 0);
    }
}
