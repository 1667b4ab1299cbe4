using System.Runtime.CompilerServices;
using EcgReservoir.Numerics;

namespace EcgReservoir.Detectors.Adaptive.Finding;

/// <summary>
/// The shapes that recur among the signal's prominent peaks. Beats recur and artefacts do not. It learns from the signal alone,
/// never from the finder's decisions, so a wrong decision cannot feed on itself.
/// </summary>
internal sealed class RecurringShapes
{
    private const int Capacity = 5;
    private const float SameShapeCosine = 0.88f;
    private const float Forgetting = 0.015f;

    private readonly Shape[] _shapes = [.. Enumerable.Range(0, Capacity).Select(_ => new Shape())];
    private readonly ShapeMatcher _matcher = new();
    private readonly float[] _window = new float[ShapeMatcher.Taps];
    private float _recentLikeness;
    private float _totalWeight;

    /// <summary>
    /// Writes 12 features of a peak against the known shapes, then learns from it with <paramref name="weight"/> from 0 to 1.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Describe(SignalBands.DelayedView sharp, double time, float height, float weight, ref FeatureWriter features)
    {
        _matcher.LookAt(sharp, time);
        Shape dominant = _shapes[0];
        ShapeMatch toDominant = _matcher.Match(dominant.Template);
        int nearest = 0;
        ShapeMatch toNearest = toDominant;
        for (int i = 1; i < Capacity && toNearest.Cosine < 0.95f && _shapes[i].Weight > 0; i++)
        {
            ShapeMatch match = _matcher.Match(_shapes[i].Template);
            if (match.Cosine > toNearest.Cosine + (toNearest.Cosine > SameShapeCosine ? 0.03f : 0))
            {
                nearest = i;
                toNearest = match;
            }
        }

        Shape shape = _shapes[nearest];
        features.Add(FeatureWriter.Unlikeness(toDominant.Cosine));
        features.Add((float)Math.Abs(toDominant.Centre - time) / 8);
        features.AddContrast(height, dominant.Height);
        features.AddContrast(toDominant.Norm * float.MaxNative(toDominant.Cosine, 0), dominant.Norm);
        features.Add(dominant.Weight / (_totalWeight + 0.5f));
        features.AddSquashed(dominant.Weight, 3);
        features.Add(dominant.Unlikeness);
        features.Add(_recentLikeness);
        features.Add(FeatureWriter.Unlikeness(toNearest.Cosine));
        features.AddContrast(height, shape.Height);
        features.AddSquashed(shape.Weight, 2);
        features.Add(shape.Unlikeness);

        if (weight > 0)
        {
            _recentLikeness += 0.15f * (toDominant.Cosine - _recentLikeness);
            Learn(sharp, nearest, toNearest.Cosine > SameShapeCosine ? toNearest : new ShapeMatch(0, time, toNearest.Norm), height, weight);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Learn(SignalBands.DelayedView sharp, int index, ShapeMatch match, float height, float weight)
    {
        float keep = 1 - (Forgetting * weight);
        _totalWeight = (_totalWeight * keep) + weight;
        foreach (Shape known in _shapes)
        {
            known.Weight = known.Weight > 1e-6f ? known.Weight * keep : 0;
        }

        bool isNew = match.Cosine == 0;
        index = isNew ? Capacity - 1 : index;
        Shape shape = _shapes[index];
        shape.Weight = (isNew ? 0 : shape.Weight) + weight;
        float rate = Math.Max(weight / shape.Weight, 0.08f * weight);
        sharp.Read(match.Centre - (ShapeMatcher.Taps / 2), _window);
        ShortSpans.Mix(shape.Template, 1 - rate, _window, rate / ShortSpans.Norm(_window));
        ShortSpans.Scale(shape.Template, 1 / ShortSpans.Norm(shape.Template));
        shape.Unlikeness += rate * ((isNew ? 0.35f : FeatureWriter.Unlikeness(match.Cosine)) - shape.Unlikeness);

        // Sizes follow faster than the shape, so that a change of gain is absorbed within a few beats.
        float sizeRate = Math.Max(rate, 0.3f * weight);
        shape.Height += sizeRate * (height - shape.Height);
        shape.Norm += sizeRate * (match.Norm - shape.Norm);

        for (; index > 0 && shape.Weight > _shapes[index - 1].Weight; index--)
        {
            _shapes[index] = _shapes[index - 1];
            _shapes[index - 1] = shape;
        }
    }

    private sealed class Shape
    {
        public float[] Template { get; } = new float[ShapeMatcher.Taps];

        public float Weight { get; set; }

        public float Height { get; set; }

        public float Norm { get; set; }

        public float Unlikeness { get; set; }
    }
}
