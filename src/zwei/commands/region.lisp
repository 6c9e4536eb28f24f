;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; Point, the mark, the region and the point pdl.

(defvariable *point-pdl-max* 8 :fixnum
  "How many earlier places of point are remembered.")
(defvariable *auto-push-point-option* 12 :fixnum-or-nil
  "A search that moves this many lines remembers where it started. NIL means never.")
(defvariable *auto-push-point-notification* "Point Pushed" :string
  "What the echo area says when the place of point is remembered.")

(defvar *point-pdl* nil "Earlier places of point, in all buffers, newest first.")

(defun move-point (bp)
  "Moves point to BP. NIL, from a motion function that ran off the end, makes the command fail."
  (move-bp (point) (or bp (barf)))
  dis-bps)

(defun region-p ()
  (window-mark-p *window*))

(defun region-bounds ()
  "The start and the end of the region. Without one, the command fails."
  (unless (or (region-p) (tell-style :region-always-p))
    (barf "There is no region."))
  (values (earlier-bp (point) (mark)) (later-bp (point) (mark))))

(defmacro with-region ((start end) &body body)
  "Runs BODY with START and END around the region. Without one, the command fails."
  `(multiple-value-bind (,start ,end) (region-bounds)
     ,@body))

(defun region-string ()
  (with-region (start end)
    (string-interval start end)))

(defun set-region (point mark)
  (move-bp (mark) (or mark (barf)))
  (move-point point))

(defun insert-with-mark (text &optional point-first-p)
  "Inserts TEXT, and leaves point after it and the mark before; or with POINT-FIRST-P, the other way around."
  (let* ((start (copy-bp (point)))
         (end (insert start text)))
    (if point-first-p (set-region start end) (set-region end start))
    dis-text))

(defun push-point (&optional (bp (point)))
  "Remembers BP on the point pdl."
  (tell-style :push-point bp)
  (unless (or (eq *window* *mini-buffer*) (style-handles-p :push-point))
    (push (copy-bp bp :normal) *point-pdl*)
    (loop while (> (length *point-pdl*) (max *point-pdl-max* 1))
          do (flush-bp (car (last *point-pdl*)))
             (setq *point-pdl* (butlast *point-pdl*)))
    (typein-line "~A" *auto-push-point-notification*)))

(defun maybe-push-point (bp)
  "Remembers BP if point is now far from it."
  (when (and *auto-push-point-option*
             (≥ (abs (- (bp-line-number bp) (bp-line-number (point)))) *auto-push-point-option*))
    (push-point bp)))

(defun go-to-bp (bp)
  "Moves point to BP, selecting its buffer if need be."
  (let ((interval (bp-interval bp)))
    (unless (eq interval *interval*)
      (unless (and (neq *window* *mini-buffer*) (send *editor* :can-select-p interval))
        (barf "That place is in text that cannot be shown here."))
      (send *window* :set-interval interval))
    (move-point bp)))

(defun jump-to-bp (bp)
  "Like GO-TO-BP, but remembers where point was."
  (push-point)
  (go-to-bp bp))

(defcom com-set-pop-mark "Sets the mark at point, starting a region, and remembers the place on the point pdl.
With an argument, goes back to the last place remembered; repeating that goes through them all." (km)
  (cond (*numeric-arg-p*
         (let ((bp (or (find-if #'(lambda (bp) (send *editor* :can-select-p (bp-interval bp))) *point-pdl*)
                       (barf "No place has been remembered."))))
           (setq *point-pdl* (append (remq bp *point-pdl*) (list bp)))
           (go-to-bp bp)
           (setf (window-mark-p *window*) nil)))
        (t (push-point)
           (move-bp (mark) (point))
           (setf (window-mark-p *window*) t)))
  dis-bps)

(defcom com-swap-point-and-mark "Exchanges point and the mark, and makes the text between them the region." (sm)
  (set-region (copy-bp (mark)) (copy-bp (point))))

(defcom com-mark-beginning "Sets the mark at the start of the buffer." (sm)
  (set-region (point) (first-bp)))

(defcom com-mark-end "Sets the mark at the end of the buffer." (sm)
  (set-region (point) (last-bp)))

(defcom com-mark-whole "Makes the whole buffer the region, with point at its start." (sm)
  (push-point)
  (set-region (first-bp) (last-bp)))

(defcom com-exchange-regions "Exchanges two stretches of text, whose ends are point and the last three marks set." ()
  (let ((marks (firstn 3 *point-pdl*)))
    (unless (loop for bp in marks always (and bp (eq (bp-interval bp) *interval*)))
      (barf "Set the mark three times in this buffer first."))
    (let* ((ends (stable-sort (cons (point) marks) #'bp-<))
           (places (mapcar #'copy-bp ends))
           (first-length (- (bp-index (second places)) (bp-index (first places)))))
      (multiple-value-bind (end middle) (apply #'swap-intervals (mapcar #'copy-bp places))
        (mapc #'move-bp ends (list (first places) middle (forward-char end (- first-length)) end)))))
  dis-text)

(set-comtab *standard-comtab*
            '("C-Space" com-set-pop-mark
              "C-@" com-set-pop-mark
              "C-X C-X" com-swap-point-and-mark
              "C-<" com-mark-beginning
              "C->" com-mark-end
              "C-X H" com-mark-whole
              "C-X T" com-exchange-regions))
