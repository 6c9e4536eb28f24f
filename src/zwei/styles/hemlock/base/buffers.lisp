;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; Hemlock's buffers and windows.

(share-commands hemlock
  ("Buffer Not Modified" com-not-modified "M-~")
  ("Set Buffer Read-Only" com-toggle-read-only)
  ("Split Window" com-split-window "C-X 2")
  ("Next Window" com-next-window "C-X N")
  ("Previous Window" com-previous-window "C-X P")
  ("Delete Window" com-delete-window "C-X D")
  ("Go to One Window" com-delete-other-windows))

(defstylecom hemlock-select-buffer ("C-X B") "Selects a buffer that exists, by default the previous one." ()
  (select-buffer (hemlock-prompt-buffer "Select Buffer:" :default (previous-buffer))))

(defstylecom hemlock-create-buffer ("C-X M-B") "Selects a buffer, which is made if its name is new." ()
  (select-buffer (hemlock-prompt-buffer "Create Buffer:" :default (previous-buffer) :may-create t)))

(defun hemlock-circulate (onward-p)
  "Selects the next older buffer, in the order that they had when the run of such commands began."
  (destructuring-bind (history place)
      (if (and onward-p (consp *last-command-type*) (eq (first *last-command-type*) 'circulate))
          (rest *last-command-type*)
        (list (buffer-history) 0))
    (unless (rest history)
      (barf "There is no other buffer."))
    (let ((buffer (nth (mod (1+ place) (length history)) history)))
      (select-buffer buffer)
      (send *window* :set-history (cons buffer (remq buffer history))))
    (setq *current-command-type* (list 'circulate history (1+ place))))
  dis-text)

(defstylecom hemlock-select-previous-buffer ("C-M-L") "Selects the previous buffer. With an argument, circulates." ()
  (hemlock-circulate *numeric-arg-p*))

(defstylecom hemlock-circulate-buffers ("C-M-Sh-L") "Selects ever older buffers each time that it is repeated." ()
  (hemlock-circulate t))

(defun hemlock-offer-to-save (buffer)
  (when (and (send buffer :unsaved-p) (ask-y-or-n "~A is modified.  Save it first?" (send buffer :name)))
    (hemlock-save-buffer buffer)))

(defstylecom hemlock-kill-buffer ("C-X K") "Makes a buffer go away, after offering to save it." ()
  (let ((buffer (hemlock-prompt-buffer "Kill Buffer:" :default *interval*)))
    (hemlock-offer-to-save buffer)
    (remove-buffer buffer))
  dis-text)

(defun hemlock-buffer-line (buffer)
  (let ((pathname (send buffer :pathname))
        (name (send buffer :name)))
    (format nil "~:[ ~;*~]~A" (send buffer :modified-p)
            (if pathname
                (format nil "~A  ~A~:[  ~A~;~]" (name-and-type pathname) (directory-title pathname)
                        (equal name (buffer-name-for pathname)) name)
              (format nil "~A  ~D Line~:P" name (interval-line-count buffer))))))

(defstylecom hemlock-list-buffers ("C-X C-B") "Lists the buffers, or with an argument the modified ones." (km)
  (with-hemlock-pop-up
    (dolist (buffer (buffer-history))
      (when (or (not *numeric-arg-p*) (send buffer :modified-p))
        (format t "~A~%" (hemlock-buffer-line buffer))))))

(defstylecom hemlock-check-buffer-modified ("C-X ~") "Tells whether this buffer is modified." (km)
  (typein-line "~A is ~:[not ~;~]modified." (send *interval* :name) (send *interval* :modified-p))
  dis-none)

(defstylecom hemlock-set-buffer-writable () "Lets this buffer be changed." (km)
  (send *interval* :set-read-only-p nil)
  dis-none)

(defun hemlock-insert-interval (interval kind)
  (insert-copy-of interval kind)
  (com-swap-point-and-mark)
  (hemlock-mark-inserted))

(defstylecom hemlock-insert-buffer () "Pushes a mark, and inserts the text of another buffer." ()
  (hemlock-insert-interval (hemlock-prompt-buffer "Insert Buffer:" :default (previous-buffer)) "Insert Buffer"))

(defstylecom hemlock-rename-buffer () "Gives this buffer another name, by default that of its file." (km)
  (let* ((pathname (send (current-buffer) :pathname))
         (name (read-string "New Name:" :default (and pathname (buffer-name-for pathname)))))
    (when (or (equal name "") (not (memq (find-buffer-named name) (list nil *interval*))))
      (barf "A buffer needs a name that no other has."))
    (send *interval* :set-name name))
  dis-none)

;;; Windows

(defstylevariable *hemlock-default-window-width* 80 :fixnum "How many columns New Window gives a window.")
(defstylevariable *hemlock-default-window-height* 24 :fixnum "How many lines New Window gives a window.")
(defstylevariable *hemlock-reverse-video* nil :boolean "Whether windows show white text on black.")
(defstylevariable *hemlock-thumb-bar-meter* t :boolean "Whether each window always shows its scroll bar.")

(share-variables hemlock
  ("Scroll Overlap" *next-screen-context-lines* 2))

(defun hemlock-dress-windows (&optional (reverse-p *hemlock-reverse-video*) (meter-p *hemlock-thumb-bar-meter*))
  (dolist (window (shown-windows))
    (unless (eq reverse-p (send window :reverse-video-p))
      (send window :set-reverse-video-p reverse-p))
    (unless (eq meter-p (send window :scroll-bar-always-displayed))
      (send window :set-scroll-bar-always-displayed meter-p))))

(defstylecom hemlock-new-window ("C-X C-N") "Makes another frame, at the mouse, that shows this buffer." (km)
  (let* ((screen (tv:sheet-get-screen *window*))
         (frame (make-instance 'zmacs-frame :superior screen))
         (spare (send frame :interval)))
    (send frame :set-size
          (min (tv:sheet-inside-width screen) (spaces (+ 3 (max 10 *hemlock-default-window-width*))))
          (min (tv:sheet-inside-height screen)
               (* (nth-value 1 (window-rows *window*)) (+ 5 (max 4 *hemlock-default-window-height*)))))
    (send frame :set-interval *interval*)
    (remove-buffer spare)
    (tv:expose-window-near frame '(:mouse))
    (send frame :select))
  dis-none)

(defun hemlock-next-window-or-fail ()
  (if (rest (shown-windows)) (window-after (shown-windows)) (barf "There is only one window.")))

(defstylecom hemlock-delete-next-window ("C-X 1") "Makes the next window go away." (km)
  (delete-window (hemlock-next-window-or-fail)))

(defun hemlock-scroll (window direction)
  "If point would leave WINDOW, it goes to the middle."
  (let ((place (copy-bp (window-point window)))
        (*numeric-arg-p* (and *numeric-arg-p* :digits)))
    (scroll-by-argument window direction)
    (unless (bp-= place (window-point window))
      (move-bp (window-point window) (row-bp window (floor (window-rows window) 2)))))
  dis-text)

(defstylecom hemlock-scroll-window-down ("C-V") "Shows the next windowful, or scrolls by the argument in lines." (km)
  (hemlock-scroll *window* 1))

(defstylecom hemlock-scroll-window-up ("M-V") "Shows the windowful before, or scrolls back by the argument." (km)
  (hemlock-scroll *window* -1))

(defstylecom hemlock-scroll-next-window-down ("C-M-V") "Like Scroll Window Down, for the next window." (km)
  (hemlock-scroll (hemlock-next-window-or-fail) 1))

(defstylecom hemlock-scroll-next-window-up ("C-M-Sh-V") "Like Scroll Window Up, for the next window." (km)
  (hemlock-scroll (hemlock-next-window-or-fail) -1))

(defstylecom hemlock-top-of-window ("M-,") "Moves to the first line that shows." (km (:name "Top of Window"))
  (bring-point-into-window *window*)
  (move-point (window-top-bp *window*)))

(defstylecom hemlock-bottom-of-window ("M-.") "Moves to the last line that shows." (km (:name "Bottom of Window"))
  (bring-point-into-window *window*)
  (move-point (nth-value 1 (window-extent *window*))))

(defstylecom hemlock-line-to-top-of-window ("M-!") "Scrolls this line to the top." (km (:name "Line to Top of Window"))
  (place-in-window *window* (point) 0)
  dis-text)

(defstylecom hemlock-line-to-center-of-window ("M-#") "Scrolls this line to the middle."
        (km (:name "Line to Center of Window"))
  (place-in-window *window* (point) 0.5)
  dis-text)

(defstylecom hemlock-refresh-screen ("C-L") "Draws the screen anew, with this line in the middle.
A positive argument scrolls that line of the window to the top, and a negative one that from the bottom down there."
  (km)
  (cond ((not *numeric-arg-p*) (place-in-window *window* (point) 0.5)
                               (com-complete-redisplay))
        (t (bring-point-into-window *window*)
           (scroll-window *window* *numeric-arg*)
           dis-all)))

(defvar *hemlock-tracking-windows* nil "An alist of the windows that track their buffers, and the version last seen.")

(defstylecom hemlock-track-buffer-point ()
        "Makes this window follow what is done to its buffer while another window is current." (km)
  (unless (assq *window* *hemlock-tracking-windows*)
    (push (cons *window* (%version *interval*)) *hemlock-tracking-windows*))
  dis-none)

(defmethod (zmacs-window-pane :before :redisplay) ()
  "Text that arrives in a buffer that nobody is editing arrives at its end."
  (let ((entry (assq self *hemlock-tracking-windows*))
        (current (and *editor* (send *editor* :current-window))))
    (when (and entry current)
      (let ((changed-p (neq (shiftf (cdr entry) (%version interval)) (%version interval))))
        (cond ((eq interval (window-interval current)) (move-bp point (window-point current)))
              (changed-p (move-bp point (last-bp interval))))))))
