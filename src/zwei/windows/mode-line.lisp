;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; The pane at the bottom of an editor: the mode line, and under it the echo area or the minibuffer.

(defflavor mini-buffer-interval () (interval)
  (:default-init-plist :name "Minibuffer"))

(defmethod (mini-buffer-interval :establish-reader) ()
  "An argument is read in the package and base of the buffer that it is for."
  nil)

(defflavor mini-buffer-window () (basic-editor-window)
  (:default-init-plist :interval (make-instance 'mini-buffer-interval) :border-margin-width 2)
  (:documentation "The small editor window in which commands read their arguments."))

(defmethod (mini-buffer-window :who-line-documentation-string) ()
  "L: Move point, or drag a region.  L2: Done.  M: Mark thing.  R: Menu of completions.")

(defflavor mode-line-window
        ((contents (make-interval))
         (mode-line "")
         (note "")                              ;Shown at the right end of the mode line.
         (message "")
         (cursor nil)                           ;The index in MESSAGE of a character to show inverted.
         (mini-buffer nil)
         view)
        (tv:no-screen-managing-mixin tv:window)
  (:settable-instance-variables message cursor)
  (:default-init-plist :label nil :blinker-p nil :borders '(0 nil 0 nil) :border-margin-width 3 :more-p nil)
  (:documentation "Shows a mode line and messages, and holds the minibuffer. It needs four lines."))

(defmethod (mode-line-window :before :init) (ignore)
  (setq view (%make-view contents)))

(defmethod (mode-line-window :mini-buffer) ()
  "The minibuffer window, fitted under the mode line."
  (let ((edges (list (tv:sheet-inside-left) (+ (tv:sheet-inside-top) tv:line-height)
                     (tv:sheet-inside-right) (tv:sheet-inside-bottom))))
    (cond ((null mini-buffer)
           (setq mini-buffer (make-instance 'mini-buffer-window :superior self :edges edges
                                            :io-buffer (send self :io-buffer))))
          ((not (equal edges (multiple-value-list (send mini-buffer :edges))))
           (lexpr-send mini-buffer :set-edges edges)))
    mini-buffer))

(defmethod (mini-buffer-window :after :deexpose) (&rest ignore)
  (send tv:superior :forget-painting))

(defmethod (mode-line-window :forget-painting) ()
  "Has the next painting draw everything, because something else has drawn here."
  (%invalidate-view view))

(defmethod (mode-line-window :after :change-of-size-or-margins) (&rest ignore)
  (when (and mini-buffer (send mini-buffer :active-p))
    (send (send self :mini-buffer) :expose)))

(defmethod (mode-line-window :show) (new-mode-line new-note)
  (setq mode-line new-mode-line
        note (or new-note ""))
  (when tv:exposed-p
    (send self :paint)))

(defun fit-mode-line (left right columns)
  "LEFT and RIGHT at the two ends of a line of COLUMNS characters. LEFT gives way."
  (let* ((right (substring right 0 (min (string-length right) columns)))
         (room (- columns (string-length right)))
         (left (substring left 0 (min (string-length left) (max 0 (if (equal right "") room (1- room)))))))
    (string-subst-char #\space #\return
                       (if (equal right "") left (format nil "~VA~A" room left right)))))

(defmethod (mode-line-window :paint) ()
  (let* ((covered-p (and mini-buffer (tv:sheet-exposed-p mini-buffer)))
         (columns (max 0 (1- (floor (tv:sheet-inside-width) (space-width contents)))))
         (urgent-p (and covered-p (not (equal message "")))))
    (send contents :set-string
          (string-append (fit-mode-line mode-line (if urgent-p message note) columns) #\return message))
    (tv:sheet-force-access (self)
      (tv:prepare-sheet (self)
        (%fit-view view (tv:sheet-inside-width) (if covered-p tv:line-height (tv:sheet-inside-height)))
        (let ((bp (and cursor (forward-char (line-bp contents 1) cursor t)))
              (*region-marking-mode* :reverse-video))
          (%paint-view view self bp (and bp (forward-char bp 1 t))))))))

(defmethod (mode-line-window :after :refresh) (&rest ignore)
  (send self :forget-painting)
  (send self :paint))

(defmethod (mode-line-window :mouse-click) (click ignore ignore)
  (when (eq click #\mouse-l-1)
    (tv:mouse-select (send self :alias-for-selected-windows))
    t))

(defun mode-line-string (mode-line-list)
  "A mode line list holds strings, symbols whose values are to be shown, and lists (:CALL function)."
  (format nil "~{~@[~A~]~}"
          (mapcar #'(lambda (item)
                      (cond ((consp item) (funcall (second item)))
                            ((symbolp item) (symeval item))
                            (t item)))
                  mode-line-list)))

(defun typein-line (format-string &rest format-args)
  "Says something in the echo area. It stays until the next command."
  (let ((message (apply #'format nil format-string format-args)))
    (if *editor*
        (send (send *editor* :mode-line-window) :set-message message)
      (format t "~&~A" message))))

(defun report-progress (format-string &rest format-args)
  "Like TYPEIN-LINE, but the message appears at once."
  (apply #'typein-line format-string format-args)
  (when *editor*
    (redisplay-mode-line)))
